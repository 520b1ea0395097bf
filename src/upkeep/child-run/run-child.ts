// Runs the user's tests in a child process that leaves their reports, history, snapshots and test-results alone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { DrivewrightError } from '../../errors';
import { WHOLE_BROWSER } from '../../runner/stand-in/whole-browser';
import type { ChildResult, ListedTest, Listing, Message } from './types';

export interface ChildOptions {
  /** For `playwright test`. Add `--list` to run nothing. */
  args: string[];
  /** A temporary folder, in which the run gets one of its own for its output. */
  scratch: string;
  cwd?: string;
  env?: Record<string, string>;
  /** For Node itself. */
  nodeArgs?: string[];
  /** Stops the run as Ctrl+C would. The promise then rejects with the signal's reason, once the runner has ended. */
  signal?: AbortSignal;
  /** False runs `playwright test`. By default it is `drivewright test`, which takes either kind of suite. */
  standIn?: boolean;
  /** Keeps the terminal's Ctrl+C from the runner, for a command that has more to do before the runner may end. */
  isDetached?: boolean;
  onBegin?: (tests: ListedTest[]) => void;
  onResult?: (result: ChildResult) => void;
}

export interface ChildRun extends Listing {
  /** In the order in which the tests ended. */
  results: ChildResult[];
  /** Those outside any test: a spec that does not load, a `webServer` that does not start. */
  errors: string[];
}

const OWN_SETTINGS = ['--retries=0', '--max-failures=0', '--update-snapshots=none', '--pass-with-no-tests'];

/** Throws if the runner ends without finishing, as it does on a config that does not load. */
export async function runChild(options: ChildOptions): Promise<ChildRun> {
  const { args, cwd = '.', signal, standIn = true } = options;
  signal?.throwIfAborted();
  const folder = mkdtempSync(join(options.scratch, 'run-'));
  const program = standIn
    ? join(__dirname, '../../cli/main.js')
    : createRequire(resolve(cwd, 'package.json')).resolve('@playwright/test/cli');
  const own = [`--reporter=${require.resolve('./reporter')}`, `--output=${join(folder, 'output')}`, ...OWN_SETTINGS];
  // A file, because a server that the run leaves behind would hold a pipe open.
  const logFile = join(folder, 'log.txt');
  const output = openSync(logFile, 'w');
  const child = spawn(process.execPath, [...(options.nodeArgs ?? []), program, 'test', ...own, ...args], {
    cwd,
    // On Windows that would open a console of its own.
    detached: options.isDetached && process.platform !== 'win32',
    env: {
      ...process.env,
      ...WHOLE_BROWSER,
      PW_TEST_REPORTER: undefined,
      PLAYWRIGHT_LAST_RUN_OUTPUT_FILE: undefined,
      ...options.env,
    },
    stdio: ['ignore', output, process.env.DEBUG ? 'inherit' : output, 'ipc'],
  });
  closeSync(output);

  const run: ChildRun = {
    folder: resolve(cwd),
    fullyParallel: false,
    projects: [],
    tests: [],
    results: [],
    errors: [],
  };
  let status: string | undefined;
  child.on('message', (message: Message) => {
    if (message.kind === 'begin') {
      const { kind, ...listing } = message;
      Object.assign(run, listing);
      options.onBegin?.(message.tests);
    } else if (message.kind === 'result') {
      run.results.push(message.result);
      options.onResult?.(message.result);
    } else if (message.kind === 'error') run.errors.push(message.message);
    else status = message.status;
  });
  const stop = (): void => void child.kill('SIGINT');
  signal?.addEventListener('abort', stop);
  await once(child, 'close').finally(() => signal?.removeEventListener('abort', stop));
  signal?.throwIfAborted();
  if (status && status !== 'interrupted') return run;
  const printed = stripVTControlCharacters(readFileSync(logFile, 'utf8')).replace(/^\s+at .*\n?/gm, '');
  const cause = [...run.errors, printed.slice(-4000)].join('\n').trim();
  throw new DrivewrightError(`The test runner stopped before it had finished.${cause && `\n\n${cause}`}`);
}
