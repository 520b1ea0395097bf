// Runs a program so that its whole process tree ends and its folder goes, even when this process is killed outright.
import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { log } from '../base/log';
import { platform, type Platform } from '../base/platform';

export interface Program {
  path: string;
  args: string[];
  env: NodeJS.ProcessEnv;
  /** Removed once the processes have ended. */
  folder: string;
}

export interface ProcessTree {
  /** This process relays the program's output, and exits when the program does. */
  readonly child: ChildProcessByStdio<Writable | null, Readable, Readable>;
  end(this: void): Promise<void>;
}

// The reaper waits until its standard input closes, which also happens if this process is killed. It then kills the
// process group and removes the folder.
const POSIX_REAPER = 'read _; kill -s KILL -- "-$1"; for _ in 1 2 3 4 5; do rm -rf -- "$2" && break; sleep 0.2; done';

function endingOf(reaper: ChildProcessByStdio<Writable, Readable | null, Readable | null>): () => Promise<void> {
  reaper.stdin.on('error', log.launch.dropped('the reaper has already ended'));
  const done = once(reaper, 'exit').catch(log.launch.dropped('the reaper did not start'));
  return async () => {
    reaper.stdin.end();
    await done;
  };
}

/** With a process group of its own, we can end the browser too, and Ctrl+C does not kill it before the screenshot. */
function startInGroup({ path, args, env, folder }: Program): ProcessTree {
  const child = spawn(path, args, { detached: true, stdio: ['ignore', 'pipe', 'pipe'], env });
  if (child.pid === undefined) return { child, end: () => Promise.resolve() };
  const reaperArgs = ['-c', POSIX_REAPER, 'reaper', String(child.pid), folder];
  return {
    child,
    end: endingOf(spawn('/bin/sh', reaperArgs, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] })),
  };
}

/** Windows has no process groups, and kills our children with us, orphaning the browser. So a reaper is the parent. */
function startUnderReaper({ path, args, env, folder }: Program): ProcessTree {
  const child = spawn(process.execPath, [join(__dirname, 'windows-reaper.js'), folder, path, ...args], {
    detached: true,
    windowsHide: true,
    env: { ...env, NODE_OPTIONS: undefined },
  });
  return { child, end: endingOf(child) };
}

export function startProcessTree(program: Program, system: Platform = platform): ProcessTree {
  return system.name === 'win32' ? startUnderReaper(program) : startInGroup(program);
}
