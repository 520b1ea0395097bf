// Removes a folder once this process has gone, even if it was killed outright.
import { spawn } from 'node:child_process';
import { platform, type Platform } from './platform';

// Each watcher waits for its standard input to close, which the system does when this process dies.
const SHELL_WATCHER = 'read _; rm -rf -- "$1"';
const NODE_WATCHER = `process.stdin.resume().on('close', () =>
  require('node:fs/promises').rm(process.argv[1], { recursive: true, force: true, maxRetries: 5 }))`;

/** Returns a function that stops the watcher. Call it after removing the folder in the ordinary way. */
export function removeAfterExit(folder: string, system: Platform = platform): () => void {
  const [program, args] =
    system.name === 'win32'
      ? [process.execPath, ['-e', NODE_WATCHER, folder]]
      : ['/bin/sh', ['-c', SHELL_WATCHER, 'watcher', folder]];
  // Detached, so that a signal to our process group does not end it too.
  const watcher = spawn(program, args, {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: { ...process.env, NODE_OPTIONS: undefined },
  });
  // If the watcher fails, a normal exit still removes the folder. It is not logged, since log.ts imports this file.
  watcher.on('error', () => undefined).unref();
  return () => void watcher.kill();
}
