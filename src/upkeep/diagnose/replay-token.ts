// A cause as one word of a command. Titles and URLs are packed into it, so that no shell gives them a meaning.
import { deflateSync, inflateSync } from 'node:zlib';
import type { Environment, Provocation } from '../../runner/provoke/plan';
import { UsageError, type RunnerArguments } from '../child-run/arguments';
import type { ListedTest } from '../child-run/types';
import type { Subject } from './subject';
import { sharedArguments } from './suite';
import type { Cause } from './types';

export type TestName = Pick<ListedTest, 'project' | 'file' | 'title'>;

export interface Replay {
  test: TestName;
  after: TestName[];
  provocation: Provocation;
  environment?: Environment;
}

const VERSION = '1.';

const nameOf = ({ test: { project, file, title } }: Subject): TestName => ({ project, file, title });

/** Double quotes work in every shell, as long as the text has nothing that one of them expands. */
function quote(argument: string): string {
  if (/^[\w@+=:,./-]+$/.test(argument)) return argument;
  return /["$`!\n]|\\(\\|$)/.test(argument) ? `'${argument.replaceAll("'", "'\\''")}'` : `"${argument}"`;
}

export function replayCommand(exec: string, runner: RunnerArguments, subject: Subject, { experiment }: Cause): string {
  const { after = [], provocation = {}, environment } = experiment;
  const pauses = provocation.pauses?.map((pause) => ({ ...pause, watch: undefined }));
  const replay: Replay = {
    test: nameOf(subject),
    after: after.map(nameOf),
    provocation: { ...provocation, pauses },
    environment,
  };
  const token = VERSION + deflateSync(JSON.stringify(replay)).toString('base64url');
  return [exec, 'drivewright diagnose', ...sharedArguments(runner).map(quote), '--replay', token].join(' ');
}

export function readReplay(token: string): Replay {
  if (/^\d+\./.test(token) && !token.startsWith(VERSION))
    throw new UsageError('This replay comes from a newer Drivewright. Update it, or run the diagnosis again.');
  try {
    return JSON.parse(inflateSync(Buffer.from(token.slice(VERSION.length), 'base64url')).toString()) as Replay;
  } catch (cause) {
    throw new UsageError('--replay needs the whole word that `drivewright diagnose` printed after it.', { cause });
  }
}
