// The user's tests: which there are, which belong to a serial group, and how to make the runner run some of them.
import { resolve } from 'node:path';
import { escapeRegExp } from '../../base/escape-regexp';
import { DrivewrightError } from '../../errors';
import { environmentVariables } from '../../runner/provoke/environment';
import { PlanFolder, type Environment, type Provocation } from '../../runner/provoke/plan';
import type { RunnerArguments } from '../child-run/arguments';
import { runChild, type ChildOptions, type ChildRun } from '../child-run/run-child';
import type { ListedTest, Listing } from '../child-run/types';
import { contains, nameOf, type Script } from '../source/script';
import { Sources } from '../source/sources';
import { Subject } from './subject';

export type Pass = Map<Subject, Provocation>;

export interface Session extends Required<Pick<ChildOptions, 'scratch' | 'signal'>> {
  runner: RunnerArguments;
}

export interface PlannedRun extends Required<Pick<ChildOptions, 'args' | 'env' | 'nodeArgs'>> {
  folder: PlanFolder;
}

/** Windows limits the length of a command. Beyond this, the workers alone skip the tests that are not wanted. */
const LONGEST_GREP = 4000;

/** The runner compares it with a file's absolute path. */
const filePattern = (file: string): string =>
  `${file
    .split('/')
    .flatMap((name) => (name === '..' ? [] : `[\\\\/]${escapeRegExp(name)}`))
    .join('')}$`;

export const sharedArguments = ({ config, settings }: RunnerArguments): string[] => [
  ...(config ? [`--config=${config}`] : []),
  ...settings,
];

function selecting(tests: Pick<ListedTest, 'file' | 'project'>[]): string[] {
  const projects = new Set(tests.map(({ project }) => project));
  return [
    ...new Set(tests.map(({ file }) => filePattern(file))),
    ...(projects.has('') ? [] : [...projects].map((name) => `--project=${name}`)),
  ];
}

export function requireNoErrors(run: ChildRun): ChildRun {
  if (!run.errors.length) return run;
  throw new DrivewrightError(`The run failed outside its tests.\n\n${[...new Set(run.errors)].join('\n\n')}`);
}

/** All the tests in these tests' files and projects. */
export async function listFiles(session: Session, tests: Pick<ListedTest, 'file' | 'project'>[]): Promise<ChildRun> {
  const args = ['--list', '--repeat-each=1', ...sharedArguments(session.runner), ...selecting(tests)];
  return requireNoErrors(await runChild({ ...session, args }));
}

/** The outermost `describe.serial(…)` around a place, or else the function or file that configures `mode: 'serial'`. */
function serialGroupAt(script: Script, offset: number): object | undefined {
  const groups = script.nodes.flatMap((node) => {
    if (node.type !== 'CallExpression') return [];
    const isSerial = (inner: Script['nodes'][number]): boolean => nameOf(inner) === 'serial';
    if (script.nodesIn(node.callee).some(isSerial)) return node;
    if (nameOf(node.callee) !== 'configure' || !script.nodesIn(node).some(isSerial)) return [];
    return script.ancestorsOf(node).find(({ type }) => /Function|Program/.test(type)) ?? [];
  });
  return groups.filter((group) => contains(group, offset)).sort((a, b) => (a.start ?? 0) - (b.start ?? 0))[0];
}

/** In the runner's order. The runner does not tell reporters which tests are serial, so their source is read. */
export function subjectsOf({ tests, folder }: Listing): Subject[] {
  const sources = new Sources(folder);
  const groups = new Map<object, Subject[]>();
  return tests.map((test) => {
    const subject = new Subject(test);
    const { file, line, column } = test.location;
    const [script] = sources.readable([resolve(folder, file)]).filter((read) => read.file.text.includes('serial'));
    const group = script && serialGroupAt(script, script.file.offsetOf(line, column));
    if (!group) return subject;
    const members = groups.get(group) ?? [];
    subject.serialBefore = members.filter(
      (other) => other.test.project === test.project && other.test.file === test.file,
    );
    groups.set(group, [...members, subject]);
    return subject;
  });
}

/** The tests of each pass run in the runner's own order, so a test that is to run out of turn needs a later pass. */
export function passesFor(subject: Subject, provocation: Provocation, after: Subject[], all: Subject[]): Pass[] {
  const passOf = (some: Subject[]): Pass =>
    new Map(some.flatMap((one) => [...one.serialBefore, one]).map((one) => [one, {}]));
  const isInTurn = after.every((other) => all.indexOf(other) < all.indexOf(subject));
  const last = passOf([...(isInTurn ? after : []), subject]).set(subject, provocation);
  return isInTurn ? [last] : [passOf(after), last];
}

/** `repeats` repeats all the passes. */
export function planRun(session: Session, passes: Pass[], environment?: Environment, repeats = 1): PlannedRun {
  const tests = passes.flatMap((pass) => [...pass.keys()].map(({ test }) => test));
  const folder = PlanFolder.create(session.scratch, {
    environment,
    passes: passes.map((pass) => Object.fromEntries([...pass].map(([{ key }, provocation]) => [key, provocation]))),
    projects: tests.map(({ project }) => project),
  });
  const grep = [...new Set(tests.map(({ titles }) => escapeRegExp(titles.at(-1) ?? '')))].join('|');
  return {
    folder,
    args: [
      ...sharedArguments(session.runner),
      ...selecting(tests),
      ...(grep.length < LONGEST_GREP ? [`--grep= (?:${grep})(?: @.*)?$`] : []),
      `--repeat-each=${passes.length * repeats}`,
    ],
    env: { ...environmentVariables(environment), ...folder.variables },
    nodeArgs: environment?.date ? ['--require', require.resolve('../../runner/provoke/preload')] : [],
  };
}
