import { statSync } from 'node:fs';
import { lineAt, type ReadOptions } from '../../base/decode-text';
import { FileError } from '../../errors';
import { findFile } from '../files/find-file';
import { readText } from '../files/read-text';

const MAX_MEGABYTES = 1;

/**
 * Adds the settings of a `.env` file to `process.env`. A variable that is already set wins, and a missing file is fine.
 * Call it at the top of `playwright.config.ts`.
 */
export function loadEnv(path: string | URL = '.env', options?: ReadOptions): void {
  const file = findFile(path, loadEnv);
  // A folder named .env is usually a Python environment.
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  for (const [name, value] of readSettings(file, readText(file, options, MAX_MEGABYTES))) process.env[name] ??= value;
}

/** Node's own parser and dotenv both cut `pass#word` at the `#`, and pass over a line that they cannot read. */
function readSettings(path: string, text: string): Map<string, string> {
  const settings = new Map<string, string>();
  let offset = 0;
  const take = (pattern: RegExp): string[] | undefined => {
    pattern.lastIndex = offset;
    const match = pattern.exec(text) ?? undefined;
    offset += match?.[0].length ?? 0;
    return match;
  };
  // The line itself stays out of the message, since it may hold a password.
  const mistake = (message: string): FileError => new FileError(`${path}:${lineAt(text, offset)}: ${message}.`);

  while (offset < text.length) {
    if (take(/\s+|#.*/y)) continue;
    const name = take(/(?:export[^\S\n]+)?([\p{L}_][\p{L}\p{N}_.-]*)[^\S\n]*(?:=|:(?= ))/uy)?.[1];
    if (!name) throw mistake('expected NAME=value, or a comment that starts with #');
    if (take(/[^\S\n]*(?=["'])/y)) {
      const quoted = take(/(?:'([^']*)'|"((?:\\[^]|[^\\"])*)")[^\S\n]*(?=#|\n|$)/y);
      if (!quoted) throw mistake(`the value of ${name} starts with a quote, but does not end with one`);
      settings.set(name, quoted[1] ?? unescape(quoted[2] ?? ''));
    } else {
      settings.set(name, (take(/[^\n]*/y)?.[0]?.split(/\s#/)[0] ?? '').trim());
    }
  }
  return settings;
}

function unescape(value: string): string {
  return value.replace(/\\(["\\n])/g, (_escape, character: string) => (character === 'n' ? '\n' : character));
}
