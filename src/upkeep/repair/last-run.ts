// What failed in the last run, from its results. They name no absolute path, so they may come from another machine.
import { readBreaks } from '../../memory/store';
import type { Break } from '../../memory/types';
import type { Outcome } from '../../report/results/outcomes';
import { readRun } from '../../report/results/read-run';
import { findResultFolders, label } from '../../report/results/result-files';
import type { ListedTest } from '../child-run/types';

export interface LastRun {
  folders: string[];
  breaks: Break[];
  failures: Outcome[];
  /** Errors outside any test, such as a `webServer` that did not start. */
  errors: string[];
  /** The names of the projects that ran. */
  projects: Set<string>;
  hasFailures: boolean;
  /** Whether it was `drivewright test`. Only a broken locator's record tells, and that command takes any suite. */
  standIn: boolean;
}

export function readLastRun(roots: string[]): LastRun {
  const folders = findResultFolders(roots);
  const { outcomes, errors } = readRun({ results: folders });
  const breaks = readBreaks(folders);
  const failures = outcomes.filter(({ status }) => status === 'failed');
  return {
    folders,
    breaks,
    failures,
    errors: errors.map(({ message }) => message),
    projects: new Set(outcomes.filter(({ status }) => status !== 'skipped').map(({ browser }) => browser)),
    hasFailures: failures.length + breaks.length + errors.length > 0,
    standIn: !breaks.length || breaks.some(({ standIn }) => standIn),
  };
}

/** Older releases of allure-playwright name a test by its line, which may have moved, and its own title. */
export function isOutcomeOf({ title, attempts: [first] }: Outcome, test: ListedTest): boolean {
  const groups = ['', test.project, ...test.title.split(' › ').slice(0, -1)].join(' > ');
  const path = first && label(first.result, 'titlePath')?.replaceAll('\\', '/');
  return path === groups.replaceAll('\\', '/') && (title === test.title || first?.result.name === test.titles.at(-1));
}
