import { FileError } from '../../errors';
import { checkFile } from '../../model/locator-file/check/check-file';
import { checkLive, matchesNothing, needsValues } from '../../model/locator-file/check/check-live';
import { formatProblem, type Problem } from '../../model/locator-file/problem';
import { BetterLocators } from '../../upkeep/check/better-locators';
import { checkScripts } from '../../upkeep/check/check-scripts';
import { isScript } from '../../upkeep/source/script';
import { scriptsIn, Sources } from '../../upkeep/source/sources';
import { counted } from '../../base/counted';
import type { ProjectOptions } from '../../upkeep/project/options';
import { findLocatorFiles, isFolder, noLocatorFiles, withEncodingFlag } from './find-files';

export interface CheckOptions extends ProjectOptions {
  encoding?: string;
  strict?: boolean;
  scripts?: boolean;
  history: string;
  url?: string;
  wait: number;
}

type Checked = ReturnType<typeof checkFile> & { path: string };

const warningsIn = (problems: Problem[]): number => problems.filter(({ severity }) => severity === 'warning').length;

const tally = (errors: number, warnings: number): string =>
  `${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`;

export async function checkLocators(paths: string[], options: CheckOptions): Promise<void> {
  const roots = paths.length ? paths : ['.'];
  const named = roots.filter((path) => isScript(path) && !isFolder(path));
  const { files, skipped } = findLocatorFiles(roots.filter((path) => !named.includes(path)));
  const sources = new Sources(process.cwd());
  const better = new BetterLocators(sources, options.history);
  const scripts = checkScripts(
    sources,
    [...new Set([...named, ...roots.filter(isFolder).flatMap(scriptsIn)])],
    named,
    better,
  );
  if (!files.length && !scripts.files && !named.length) throw noLocatorFiles(paths);
  if (paths.length) for (const path of skipped) console.log(`${path}: skipped, since it holds no locator.`);
  if (files.length && (await checkLocatorFiles(files, options, better))) process.exitCode = 1;
  if (!scripts.files && !named.length) return;

  for (const problem of scripts.problems) console.log(formatProblem(problem.path, problem));
  const warnings = warningsIn(scripts.problems);
  const errors = scripts.problems.length - warnings;
  console.log(
    `${counted(scripts.files, 'script')}, ${counted(scripts.locators, 'locator')}: ${tally(errors, warnings)}`,
  );
  if (options.url)
    console.log('Locators in scripts were not tried on the page, since most depend on a scope or a step.');
  if (!errors && !(options.strict && warnings)) return;
  // Releases before 0.3.0 read only a folder's locator files, and a check that passed with them has to go on passing.
  if (options.scripts || named.length || !files.length) process.exitCode = 1;
  else console.log('Add --scripts to make these fail the check.');
}

/** Resolves to whether the check fails. */
async function checkLocatorFiles(files: string[], options: CheckOptions, better: BetterLocators): Promise<boolean> {
  const checked = files.flatMap((path): Checked[] => {
    try {
      return [{ path, ...checkFile(path, options) }];
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      console.log(`error: ${withEncodingFlag(error).message}`);
      return [];
    }
  });
  for (const { path, problems } of checked) {
    for (const problem of problems) {
      if (problem.severity === 'warning' && problem.name)
        problem.fix = better.forEntry(path, problem.name) ?? problem.fix;
    }
  }
  let isWrongPage = false;
  try {
    if (options.url) isWrongPage = await addLiveProblems(checked, options.url, options);
  } finally {
    for (const { path, problems } of checked) {
      for (const problem of problems.sort((a, b) => a.line - b.line)) console.log(formatProblem(path, problem));
    }
  }

  const problems = checked.flatMap((file) => file.problems);
  const warnings = warningsIn(problems);
  const errors = problems.length - warnings + files.length - checked.length + Number(isWrongPage);
  const valid = counted(checked.flatMap((file) => file.entries).length, 'valid locator');
  console.log(`${counted(files.length, 'file')}, ${valid}: ${tally(errors, warnings)}`);
  return errors > 0 || (!!options.strict && warnings > 0);
}

/** Resolves to whether the browser ended on a page that the locators are not for. They then get no blame. */
async function addLiveProblems(checked: Checked[], url: string, options: CheckOptions): Promise<boolean> {
  const { openProject } = await import('../../upkeep/project/open-project.js');
  const { page, visit, close } = await openProject(options, { headless: true, url });
  try {
    const arrival = await visit(url);
    const deadline = Date.now() + options.wait;
    const found: Problem[][] = [];
    for (const { entries } of checked) found.push(await checkLive(page, entries, deadline));
    const entries = checked.flatMap((file) => file.entries);
    const untried = entries.filter(needsValues).length;
    const { elsewhere } = arrival;
    // A site may also send the browser on to the right page, as from `/` to `/en/`. Most locators then match.
    if (elsewhere && found.flat().filter(matchesNothing).length > (entries.length - untried) / 2) {
      console.log(`error: The locators were not checked against their page. ${elsewhere}`);
      return true;
    }
    checked.forEach(({ problems }, index) => problems.push(...(found[index] ?? [])));
    if (elsewhere) console.log(elsewhere);
    console.log(`Page: ${page.url()}${untried ? ` (${counted(untried, 'locator')} with placeholders not tried)` : ''}`);
    return false;
  } finally {
    await close();
  }
}
