// The runner forks its workers with its own Node arguments, which is how our `--require` reaches them. `fork()` does the
// same for a suite's own child processes, and those have to run as if Drivewright were not there.
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';

const RUNNER_PACKAGE = /[\\/]node_modules[\\/]playwright[\\/]/;

/** Has each process that the runner forks from now on load `file` first. */
export function preloadInWorkers(file: string): void {
  if (!process.execArgv.includes(file)) process.execArgv.unshift('--require', file);
}

/** Removes `file` from `execArgv`, so our children do not load it. Returns whether the runner forked this process. */
export function takePreload(file: string): boolean {
  const index = process.execArgv.indexOf(file);
  if (index > 0) process.execArgv.splice(index - 1, 2);
  return RUNNER_PACKAGE.test(process.argv[1] ?? '');
}

/** Calls `onMissed` if the runner forks one of its own scripts as a process in which `file` will not take effect. */
export function watchPreload(file: string, runnerFolder: string, onMissed: () => void): void {
  subscribe('child_process', (message) => {
    const child = (message as { process: ChildProcess }).process;
    child.once('spawn', () => {
      const script = child.spawnargs.find((arg) => arg.startsWith(runnerFolder));
      if (script && child.connected && !(child.spawnargs.includes(file) && RUNNER_PACKAGE.test(script))) onMissed();
    });
  });
}
