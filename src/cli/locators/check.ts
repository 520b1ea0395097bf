import { FileError } from '../../errors';
import { checkFile } from '../../model/locator-file/check/check-file';
import { checkLive, needsValues } from '../../model/locator-file/check/check-live';
import { formatProblem } from '../../model/locator-file/problem';
import { counted } from '../../base/counted';
import type { BrowserOptions } from '../options';
import { findLocatorFiles, withEncodingFlag } from './find-files';

export interface CheckOptions extends BrowserOptions {
  encoding?: string;
  strict?: boolean;
  url?: string;
  wait: number;
}

type Checked = ReturnType<typeof checkFile> & { path: string };

export async function checkLocators(paths: string[], options: CheckOptions): Promise<void> {
  const { files, skipped } = findLocatorFiles(paths);
  for (const path of skipped) console.log(`${path}: skipped, since it holds no locator.`);
  const checked = files.flatMap((path): Checked[] => {
    try {
      return [{ path, ...checkFile(path, options) }];
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      console.log(`error: ${withEncodingFlag(error).message}`);
      return [];
    }
  });
  try {
    if (options.url) await addLiveProblems(checked, options.url, options);
  } finally {
    for (const { path, problems } of checked) {
      for (const problem of problems.sort((a, b) => a.line - b.line)) console.log(formatProblem(path, problem));
    }
  }

  const problems = checked.flatMap((file) => file.problems);
  const warnings = problems.filter(({ severity }) => severity === 'warning').length;
  const errors = problems.length - warnings + files.length - checked.length;
  const valid = counted(checked.flatMap((file) => file.entries).length, 'valid locator');
  console.log(
    `${counted(files.length, 'file')}, ${valid}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`,
  );
  if (errors || (options.strict && warnings)) process.exitCode = 1;
}

async function addLiveProblems(checked: Checked[], url: string, options: CheckOptions): Promise<void> {
  const { launch } = await import('../launch.js');
  const { page, close } = await launch(options);
  try {
    await page.goto(url);
    const deadline = Date.now() + options.wait;
    for (const { entries, problems } of checked) problems.push(...(await checkLive(page, entries, deadline)));
    const untried = checked.flatMap(({ entries }) => entries.filter(needsValues)).length;
    console.log(`Page: ${page.url()}${untried ? ` (${counted(untried, 'locator')} with placeholders not tried)` : ''}`);
  } finally {
    await close();
  }
}
