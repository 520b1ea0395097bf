import { InvalidArgumentError, Option, type Command } from 'commander';

export interface ViewerOptions {
  openIn?: 'chrome' | 'edge' | 'firefox' | 'none';
  port: number;
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 65535.');
}

export function addViewerOptions(command: Command): Command {
  const openIn = new Option('--open-in <browser>', 'the browser that shows it (default: the first installed)');
  return command
    .addOption(openIn.choices(['chrome', 'edge', 'firefox', 'none']))
    .option('--port <port>', 'the port on 127.0.0.1 to serve it at; 0 takes a free one', parsePort, 0);
}
