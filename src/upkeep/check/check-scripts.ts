// The part of `locators check` that reads TypeScript and JavaScript.
import { relative } from 'node:path';
import { FileError } from '../../errors';
import { error, type Problem } from '../../model/locator-file/problem';
import type { SourceFile } from '../source/source-file';
import type { Sources } from '../source/sources';
import type { BetterLocators } from './better-locators';
import { checkScript } from './check-script';

export interface CheckedScripts {
  /** Those that hold a locator. */
  files: number;
  locators: number;
  problems: (Problem & { path: string })[];
}

/** A longer script is a bundle, which nobody edits. */
const MOST_CHARACTERS = 500_000;

/** Other files are not parsed, which spares most of an application's own source. */
const mayHoldLocators = ({ text }: SourceFile): boolean =>
  text.length < MOST_CHARACTERS && /[lL]ocator\(|getBy|By\.|findElement|page\./.test(text);

/** A file that does not parse is an error only if the user has `named` it. */
export function checkScripts(
  sources: Sources,
  paths: string[],
  named: string[],
  better: BetterLocators,
): CheckedScripts {
  const checked: CheckedScripts = { files: 0, locators: 0, problems: [] };
  for (const path of paths) {
    try {
      if (!named.includes(path) && !mayHoldLocators(sources.file(path))) continue;
      const { locators, problems } = checkScript(sources, sources.script(path));
      checked.files += Number(locators > 0);
      checked.locators += locators;
      for (const { call, path: place, ...problem } of problems) {
        const advice = call && problem.severity === 'warning' ? better.forCall(call) : undefined;
        checked.problems.push({ ...problem, path: relative('.', place), fix: advice ?? problem.fix });
      }
    } catch (cause) {
      if (!(cause instanceof FileError)) throw cause;
      if (!named.includes(path)) console.log(`${path}: skipped. ${cause.message}`);
      else checked.problems.push({ path, line: 1, ...error(cause.message, 'Correct the file, or its name.') });
    }
  }
  // A constant is found once for each call that uses it.
  const distinct = new Map(checked.problems.map((one) => [JSON.stringify([one.path, one.line, one.message]), one]));
  return {
    ...checked,
    problems: [...distinct.values()].sort((a, b) => a.path.localeCompare(b.path) || a.line - b.line),
  };
}
