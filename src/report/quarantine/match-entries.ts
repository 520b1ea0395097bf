// Finds the tests of an entry, and tells an entry whose test is gone from one whose test this run left out.
import type { FullConfig, FullProject, Suite, TestCase } from '@playwright/test/reporter';
import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { redactTitle } from '../../base/secrets';
import { projectName } from '../reporter-config';
import type { EntryState } from './entry-problems';
import type { Entry } from './quarantine-file';

/** The runner's arguments that choose among the tests of one file. */
const NARROWING = /^(-[gG]|--(grep|last-failed|test-list|ui))|:\d+(:\d+)?$/;

/** As `drivewright flaky` prints a name. */
const printed = (name: string): string =>
  name
    .normalize()
    .replace(/\p{Cc}+/gu, ' ')
    .trim();

const filtersByTitle = ({ grep, grepInvert }: FullProject): boolean => String(grep) !== '/.*/' || !!grepInvert;

export class EntryMatcher {
  private readonly byName = new Map<string, TestCase[]>();

  constructor(
    private readonly config: FullConfig,
    private readonly suite: Suite,
  ) {
    for (const test of suite.allTests()) {
      const file = relative(config.rootDir, test.location.file).replaceAll(sep, '/');
      const titles = test.titlePath().slice(3);
      // The second form is that of allure-playwright's `useLegacyFullName`.
      const names = [[file, ...titles].join(' › '), `${file}#${titles.join(' ')}`];
      for (const name of new Set([...names, ...names.map(redactTitle)].map(printed)))
        this.byName.set(name, [...(this.byName.get(name) ?? []), test]);
    }
  }

  testsOf(entry: Entry): TestCase[] {
    return (this.byName.get(printed(entry.test)) ?? []).filter((test) => this.covers(entry, test.parent.project()));
  }

  matchOf(entry: Entry): EntryState['match'] {
    if (this.testsOf(entry).length) return 'found';
    const { rootDir, projects, shard } = this.config;
    const path = resolve(rootDir, entry.test.split(/ › |#/)[0] ?? '');
    const own = projects.filter((project) => this.covers(entry, project));
    if (!own.length) return 'no project';
    if (!existsSync(path)) return 'no test';
    const loading = this.suite.suites
      .filter(({ suites }) => suites.some(({ location }) => location?.file === path))
      .flatMap((child) => child.project() ?? [])
      .filter((project) => this.covers(entry, project));
    const isWholeFile =
      loading.some((project) => !filtersByTitle(project)) &&
      !process.argv.slice(2).some((argument) => NARROWING.test(argument)) &&
      !readFileSync(path).includes('.only');
    return !isWholeFile ? 'unknown' : shard ? 'not in shard' : 'no test';
  }

  private covers({ browser }: Entry, project?: FullProject): boolean {
    return !browser || (!!project && browser === projectName(project));
  }
}
