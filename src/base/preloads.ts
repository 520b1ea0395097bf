// The runner forks its workers with its own Node arguments, which is how our `--require` reaches them. `fork()` does the
// same for a suite's own child processes, and those have to run as if Drivewright were not there.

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
