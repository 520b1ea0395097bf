// What a repair came to, as `--json` prints it. A change that readers could trip on needs a new version.
import { relative, sep } from 'node:path';
import { log } from '../../base/log';
import { FileError } from '../../errors';
import { byCodeOf, codeOf } from '../../memory/finder-code';
import type { Break, Finder, Link, Verdict } from '../../memory/types';
import type { ListedTest } from '../child-run/types';
import { findLocator } from '../source/edit-locator';
import type { Patch } from '../source/patch';
import type { SourceFile } from '../source/source-file';
import { isOutcomeOf } from './last-run';
import type { Repair } from './repair';
import { firstLine } from './suite';

interface NamedTest {
  title: string;
  project: string;
}

export interface LocatorOutcome {
  status: 'repaired' | 'unverified' | 'manual' | 'expected-value' | Exclude<Verdict, 'successor'>;
  /** From the config's folder, with `/`. */
  file?: string;
  line?: number;
  locator: string;
  replacement?: string;
  /** Why it is not repaired. */
  reason?: string;
  last?: string;
  successor?: string;
  changes: string[];
  /** Those in which it broke. */
  tests: NamedTest[];
}

export interface TestOutcome extends NamedTest {
  /** A `passing` test needs no patch. */
  status: 'repaired' | 'passing' | 'failing';
  error?: string;
}

export interface Outcome {
  version: 1;
  written: boolean;
  diff: string;
  locators: LocatorOutcome[];
  tests: TestOutcome[];
  /** The last run's errors outside any test. */
  errors: string[];
}

export const NOTHING_FAILED: Outcome = { version: 1, written: false, diff: '', locators: [], tests: [], errors: [] };

const REASONS: Record<Verdict, string> = {
  successor: 'No locator was found for the successor.',
  gone: 'The element is gone, and nothing on the page is a convincing successor.',
  hidden: 'The element is still there, but hidden.',
  'other-page': 'The browser was on another page than the test expects.',
  unclear: 'No element is clearly the successor.',
  unknown: 'Nothing is remembered of it, since no test has passed with it.',
};

const NO_COMMON_FIX = 'No one replacement suits all the tests in which it broke.';

/** As errors show it. */
const showLink = ({ code, entry }: Link): string => (entry ? `${JSON.stringify(entry.name)} (${code})` : code);

function locatorsOf(repair: Repair): LocatorOutcome[] {
  const { suite, changes, links, objections, trials } = repair;
  const placeOf = (file: SourceFile, offset: number): Pick<LocatorOutcome, 'file' | 'line'> => ({
    file: relative(suite.listing.folder, file.path).replaceAll(sep, '/'),
    line: file.lineAt(offset),
  });
  const definitionOf = (link: Link | undefined, { test }: Break): Pick<LocatorOutcome, 'file' | 'line'> => {
    try {
      const written = link && findLocator(suite.sources, link, [test.file]);
      if (written) return placeOf(written.file, written.offset);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      log.api.dropped('the place where the run made it will do')(error);
    }
    return { file: link?.site?.file, line: link?.site?.line };
  };
  const detailsOf = ({
    last,
    successor,
    changes,
    test,
  }: Break): Pick<LocatorOutcome, 'last' | 'successor' | 'changes' | 'tests'> => ({
    last,
    successor,
    changes,
    tests: [{ title: suite.find(test)?.title ?? test.titles.join(' › '), project: test.project }],
  });
  const codeFor = ({ by, code }: Link, finders: Finder[] = []): string => {
    const byCode = by && finders[0] && byCodeOf(finders[0]);
    return byCode ? (code.startsWith('locator(') ? `locator(${byCode})` : byCode) : codeOf(finders);
  };

  const withSuccessor = links.map((one): LocatorOutcome => {
    const { link, broken, candidates, refusal } = one;
    const change = changes.find((planned) => planned.links.includes(one));
    const [edit] = change?.edits ?? [];
    if (!change || !edit) {
      const { status, reason } = refusal ?? { status: 'manual', reason: NO_COMMON_FIX };
      const replacement = status === 'manual' ? codeFor(link, candidates[0]) : undefined;
      return {
        status,
        ...definitionOf(link, broken),
        locator: showLink(link),
        replacement,
        reason,
        ...detailsOf(broken),
      };
    }
    const reason = objections.get(change);
    return {
      status: reason ? 'unverified' : 'repaired',
      ...placeOf(edit.file, edit.start),
      locator: showLink(change.links[0]?.link ?? link),
      replacement: link.entry ? edit.text.trim() : codeFor(link, change.finders),
      reason,
      ...detailsOf(broken),
    };
  });
  const withoutSuccessor = [...trials.byTest.values()]
    .flatMap(({ breaks }) => breaks.filter(({ fixes }) => !fixes.length))
    .map((broken): LocatorOutcome => {
      const status = broken.verdict === 'successor' ? 'manual' : broken.verdict;
      const reason = broken.reason ? `It gets no fix, since ${broken.reason}.` : REASONS[broken.verdict];
      const link = broken.links.findLast(({ code }) => !/^(first|last|nth)\(/.test(code));
      return { status, ...definitionOf(link, broken), locator: broken.locator, reason, ...detailsOf(broken) };
    });

  const merged = new Map<string, LocatorOutcome>();
  for (const one of [...withSuccessor, ...withoutSuccessor]) {
    const key = JSON.stringify([one.status, one.file, one.line, one.locator]);
    const first = merged.get(key) ?? one;
    const tests = new Map([...first.tests, ...one.tests].map((test) => [JSON.stringify(test), test]));
    merged.set(key, { ...first, tests: [...tests.values()] });
  }
  return [...merged.values()].sort(
    (a, b) => (a.file ?? '').localeCompare(b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
  );
}

function testsOf(repair: Repair): TestOutcome[] {
  const { suite, failed, trials, lastRun } = repair;
  const isTakenUp = (test: ListedTest): boolean => {
    const trial = trials.byTest.get(test);
    const hasFailedHere = !!trial?.breaks.length || trial?.result?.status !== trial?.result?.expectedStatus;
    return suite.chosen.has(test) && (failed.has(test) || hasFailedHere);
  };
  const here = suite.tests.filter(isTakenUp).map((test): TestOutcome => {
    const { title, project } = test;
    if (trials.passesAsItIs(test)) return { title, project, status: 'passing' };
    if (repair.isRepaired(test)) return { title, project, status: 'repaired' };
    const before = lastRun.failures.find((outcome) => isOutcomeOf(outcome, test))?.failure?.result.statusDetails
      ?.message;
    return { title, project, status: 'failing', error: firstLine(repair.errorOf(test) ?? before) || undefined };
  });
  const { filters, projects } = suite.runner;
  const absent = lastRun.failures
    .filter((outcome) => !filters.length && !projects.length && !suite.tests.some((test) => isOutcomeOf(outcome, test)))
    .map(({ title, browser }): TestOutcome => ({
      title,
      project: browser,
      status: 'failing',
      error: 'This project has no such test.',
    }));
  return [...here, ...absent];
}

export function outcomeOf(repair: Repair, patch: Patch, isWritten: boolean): Outcome {
  return {
    version: 1,
    written: isWritten && patch.texts.size > 0,
    diff: patch.diff(repair.suite.listing.folder),
    locators: locatorsOf(repair),
    tests: testsOf(repair),
    errors: repair.lastRun.errors.map(firstLine),
  };
}
