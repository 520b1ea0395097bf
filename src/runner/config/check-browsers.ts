// A global set-up, added by `defineConfig`: a missing browser or a wrong setting gets one message, not one for each test and retry.
import type { FullConfig, FullProject } from '@playwright/test';
import { tmpdir } from 'node:os';
import { namedProjects } from '../../base/named-projects';
import { requireWritable } from '../../base/folders';
import { notice, shareNotices } from '../../base/notice';
import { redact } from '../../base/secrets';
import { BrowserNotFoundError } from '../../errors';
import { checkBrowser, checkWorkers } from '../../launch/check-browser';
import { checkUseOptions } from '../../launch/option-types';
import type { UserSettings } from '../../launch/read-settings';
import { openSkipRecord } from '../../launch/skip-record';
import { isOurReporter, reporterOptionProblem } from '../../report/option-types';
import type { OwnOptions } from '../options';
import { isStandInOn } from '../stand-in/is-on';
import { suiteSettings } from '../suite-settings';
import { chosenProjects, namesBrowser } from './chosen-projects';

interface Finding {
  problem?: string;
  maySkip?: boolean;
}

async function examine({ use, workers = Infinity }: FullProject, allWorkers: number): Promise<Finding> {
  const options = use as UserSettings & Partial<OwnOptions>;
  try {
    const settings = suiteSettings(options);
    await checkBrowser(settings);
    const notice = checkWorkers(settings, Math.min(workers, allWorkers));
    if (notice) console.error(`${notice}\n`);
    return {};
  } catch (error) {
    const maySkip = options.missingBrowser === 'skip' && error instanceof BrowserNotFoundError;
    return { problem: redact((error as Error).message), maySkip };
  }
}

/** The cause is not in the code that a stack would show. */
const withoutStack = (error: Error): Error => Object.assign(error, { stack: `${error.name}: ${error.message}` });

function stop(paragraphs: (string | undefined)[]): never {
  throw withoutStack(new BrowserNotFoundError([...new Set(paragraphs)].join('\n\n')));
}

/** What this throws would fail every test alike. */
function checkConfig({ reporter }: FullConfig, chosen: FullProject[]): void {
  for (const [name, options] of reporter) {
    const problem = isOurReporter(name) && reporterOptionProblem(options);
    // No fault of the reporter may change the tests' result.
    if (problem) notice(problem);
  }
  for (const { use } of chosen) checkUseOptions(use);
  for (const folder of new Set(chosen.map(({ outputDir }) => outputDir))) requireWritable('output', folder);
  requireWritable('temporary', tmpdir());
}

async function checkBrowsers(config: FullConfig): Promise<(() => void) | void> {
  const { projects, workers, shard } = config;
  for (const { outputDir } of projects.slice(0, 1)) shareNotices(outputDir, process.pid);
  const names = namedProjects(process.argv);
  const chosen = chosenProjects(projects);
  try {
    checkConfig(config, chosen);
  } catch (error) {
    throw withoutStack(error as Error);
  }
  const findings = await Promise.all(
    chosen.filter(namesBrowser).map(async (project) => ({ name: project.name, ...(await examine(project, workers)) })),
  );
  const missing = findings.filter(({ problem }) => problem);
  // Such a suite cannot say `missingBrowser`. As in Playwright, only the tests that need the missing browser fail.
  if (isStandInOn() && missing.length)
    return console.error(`${[...new Set(missing.map(({ problem }) => problem))].join('\n\n')}\n`);
  const fatal = missing.filter(({ maySkip }) => names.length || !maySkip);
  if (fatal.length) stop(fatal.map(({ problem }) => problem));
  if (missing.length && missing.length === chosen.length) {
    stop(['No project has its browser, so this run would test nothing.', ...missing.map(({ problem }) => problem)]);
  }
  for (const { name, problem } of missing) console.error(`Skipping the project "${name}". ${problem}\n`);

  const closeRecord = openSkipRecord((chosen[0] ?? projects[0])?.outputDir ?? 'test-results');
  return () => {
    const { skipped, hasRun } = closeRecord();
    if (!skipped.length) return;
    // Only now has every reporter printed its summary.
    process.once('exit', () => console.error(skipped.map((line) => `Skipped ${line}`).join('\n')));
    // One shard may hold only the skipped project's tests, while the others run the rest.
    if (!hasRun && !(shard && missing.length < findings.length))
      stop(['No browser started, so this run tested nothing.']);
  };
}

export default checkBrowsers;
