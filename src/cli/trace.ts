import { Command } from 'commander';
import { addViewerOptions, type ViewerOptions } from './viewer/options';

export const traceCommand = addViewerOptions(new Command('trace'))
  .description("open a trace in Playwright's viewer, in an installed browser")
  .argument('[file]', "a trace, or a folder to search for one (default: the last failure's)")
  .option('-c, --config <file>', 'the Playwright config whose output folders are searched')
  .action(async (file: string | undefined, options: ViewerOptions & { config?: string }) => {
    const trace = await (await import('./viewer/find-trace.js')).findTrace(file, options.config);
    const { HOST, showViewer } = await import('./viewer/show-viewer.js');
    const args = ['show-trace', `--host=${HOST}`, `--port=${options.port}`, '--', trace];
    await showViewer('The trace', args, options);
  });
