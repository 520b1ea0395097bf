// The user's tests as they are on this machine, and runs of some of them.
import { resolve } from 'node:path';
import { DrivewrightError } from '../../errors';
import { testKey } from '../../memory/memory';
import type { TestRef } from '../../memory/types';
import type { RunnerArguments } from '../child-run/arguments';
import { runChild, type ChildOptions, type ChildRun } from '../child-run/run-child';
import type { ChildResult, ListedTest, Listing } from '../child-run/types';
import { nameOf } from '../source/script';
import { Sources } from '../source/sources';

type Shared = Pick<ChildOptions, 'scratch' | 'signal' | 'standIn'>;

export interface RunOptions extends Pick<ChildOptions, 'cwd' | 'env'> {
  config?: string;
  /** Whether a test that shares a file with a wanted one may run too. */
  mayJoin(test: ListedTest): boolean;
  /** A line of progress for a test that has ended. */
  describe(result: ChildResult): string;
}

/** Beyond this, whole files are named, since Windows limits the length of a command. */
const MOST_LOCATIONS = 200;

/** The same for a test in every project. */
export const keyInAnyProject = (test: TestRef): string => testKey({ ...test, project: '' });

export const showTest = ({ project, title }: { project: string; title: string }): string =>
  project ? `[${project}] ${title}` : title;

export const firstLine = (text = ''): string => text.trim().split('\n')[0] ?? '';

/** Each test in the first of its projects. */
export function oncePerTest(tests: ListedTest[]): ListedTest[] {
  return [...new Map(tests.toReversed().map((test) => [keyInAnyProject(test), test])).values()].reverse();
}

function requireSound(run: ChildRun, what: string): ChildRun {
  if (!run.errors.length) return run;
  throw new DrivewrightError(`${what}, so no file was changed.\n\n${[...new Set(run.errors)].join('\n\n')}`);
}

export class Suite {
  /** Every test of the projects that the user allows. */
  readonly tests: ListedTest[];
  readonly sources: Sources;
  private readonly byKey: Map<string, ListedTest>;

  private constructor(
    readonly listing: Listing,
    /** Those that the user's arguments choose. */
    readonly chosen: Set<ListedTest>,
    readonly runner: RunnerArguments,
    readonly shared: Shared,
  ) {
    this.tests = listing.tests;
    this.sources = new Sources(listing.folder);
    this.byKey = new Map(this.tests.map((test) => [testKey(test), test]));
  }

  static async list(runner: RunnerArguments, shared: Shared): Promise<Suite> {
    const { config, settings, projects, filters } = runner;
    const list = async (more: string[]): Promise<ChildRun> => {
      const args = ['--list', ...(config ? [`--config=${config}`] : []), ...settings, ...projects, ...more];
      return requireSound(await runChild({ ...shared, args }), 'The tests do not load');
    };
    const all = await list([]);
    const keys = new Set((filters.length ? await list(filters) : all).tests.map(testKey));
    if (!keys.size)
      throw new DrivewrightError(`No tests were found${filters.length ? ` for ${filters.join(' ')}` : ''}.`);
    // `--repeat-each` in the config lists a test several times.
    const tests = [...new Map(all.tests.map((test) => [testKey(test), test])).values()];
    return new Suite({ ...all, tests }, new Set(tests.filter((test) => keys.has(testKey(test)))), runner, shared);
  }

  find(test: TestRef): ListedTest | undefined {
    return this.byKey.get(testKey(test));
  }

  /** These projects, and those that cannot run until one of them has passed. */
  withDependents(names: string[]): Set<string> {
    const found = new Set(names);
    for (const name of found) {
      for (const project of this.listing.projects) if (project.dependencies.includes(name)) found.add(project.name);
    }
    return found;
  }

  /** Whether the file asks for serial mode, in which a failure keeps the later tests from running. */
  isSerial(file: string): boolean {
    return this.sources.readable([file]).some(({ nodes }) => nodes.some((node) => nameOf(node) === 'serial'));
  }

  /** The worst result of each test that ran. A file's tests may build on one another, unless they are fully parallel. */
  async run(wanted: ListedTest[], options: RunOptions): Promise<Map<ListedTest, ChildResult>> {
    const { config = this.runner.config, cwd, env } = options;
    const projects = new Set(wanted.map(({ project }) => project));
    const files = [...new Set(wanted.map(({ file }) => file))];
    const ordered = new Set(files.filter((file) => !this.listing.fullyParallel || this.isSerial(file)));
    const joining = this.tests.filter((test) => projects.has(test.project) && ordered.has(test.file));
    const args = [
      ...this.locationsOf([...wanted, ...joining.filter((test) => options.mayJoin(test))]),
      ...this.runner.settings,
      ...(config ? [`--config=${config}`] : []),
      ...(projects.has('') ? [] : [...projects].map((name) => `--project=${name}`)),
    ];
    const results = new Map<ListedTest, ChildResult>();
    let [done, total] = [0, 0];
    const run = await runChild({
      ...this.shared,
      args,
      cwd,
      env,
      onBegin: (tests) => (total = tests.length),
      onResult: (result) => {
        const test = this.find(result.test);
        const earlier = test && results.get(test);
        if (test && (!earlier || earlier.status === earlier.expectedStatus)) results.set(test, result);
        console.error(`  ${++done}/${total} ${showTest(result.test)}: ${options.describe(result)}`);
      },
    });
    requireSound(run, 'The run failed outside its tests');
    return results;
  }

  /** The runner takes each as a pattern for a file's absolute path, with a line or without. */
  private locationsOf(tests: ListedTest[]): string[] {
    const patternOf = ({ file }: ListedTest): string => {
      const names = file.split('/').filter((name) => name !== '..');
      return `${names.map((name) => `[\\\\/]${name.replace(/[^\w-]/g, '\\$&')}`).join('')}$`;
    };
    const isInOwnFile = ({ file, location }: ListedTest): boolean =>
      location.file === resolve(this.listing.folder, file);
    const places = new Set(tests.map((test) => patternOf(test) + (isInOwnFile(test) ? `:${test.line}` : '')));
    return [...(places.size > MOST_LOCATIONS ? new Set(tests.map(patternOf)) : places)];
  }
}
