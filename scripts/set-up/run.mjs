// Running other programs from the project's root.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

export const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
export const playwright = [process.execPath, join(process.cwd(), 'node_modules/@playwright/test/cli.js'), 'test'];
export const drivewright = [process.execPath, join(process.cwd(), 'dist/src/cli/main.js')];

/** Resolves to the exit code. With `onOutput`, standard output is shown and handed over too. */
export function run([command, ...args], { cwd, env, onOutput } = {}) {
  return new Promise((resolve) => {
    const child = spawn(command, args, {
      cwd,
      stdio: ['inherit', onOutput ? 'pipe' : 'inherit', 'inherit'],
      env: { ...process.env, ...env },
    });
    child.stdout?.on('data', (data) => {
      process.stdout.write(data);
      onOutput(data.toString());
    });
    child.on('error', () => resolve(127));
    child.on('close', (code) => resolve(code ?? 1));
  });
}

export async function runOrExit(what, command) {
  console.log(`${what}…`);
  if ((await run(command)) === 0) return;
  console.error(`${what} failed.`);
  process.exit(1);
}
