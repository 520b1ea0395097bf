// The driver's parent process on Windows. It ends the driver's tree and removes its folder when standard input closes.
// While it holds the driver's handle, Windows cannot reuse that process id.
import { spawn, spawnSync } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';

const [folder = '', program = '', ...args] = process.argv.slice(2);

// The browser's profile is in the folder, so each of its main processes has the folder's name among its arguments.
const END_STRAYS = `Get-CimInstance Win32_Process |
  Where-Object { $_.ProcessId -ne $env:REAPER_ID -and $_.CommandLine -and $_.CommandLine.Contains($env:REAPER_MARK) } |
  ForEach-Object { Stop-Process -Id $_.ProcessId -Force }`.replace(/\s+/g, ' ');

/** Uses the full path, since Windows searches the working folder first. It is hidden, so no console window opens. */
function runSystemTool(path: string, toolArgs: string[]): boolean {
  const env = { ...process.env, REAPER_ID: String(process.pid), REAPER_MARK: basename(folder) };
  const tool = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', path);
  return spawnSync(tool, toolArgs, { env, windowsHide: true, stdio: 'ignore', timeout: 30_000 }).status === 0;
}

const driver = spawn(program, args, { windowsHide: true, stdio: ['ignore', 'pipe', 'pipe'] });

let isFinishing = false;

function finish(code: number, isTreeEnded: () => boolean): void {
  if (isFinishing) return;
  isFinishing = true;
  if (!isTreeEnded())
    runSystemTool('WindowsPowerShell/v1.0/powershell.exe', ['-NoProfile', '-NonInteractive', '-Command', END_STRAYS]);
  // The browser's files stay locked for a moment, and Node 24's `rmSync` does not retry those.
  // https://github.com/nodejs/node/issues/64016
  void rm(folder, { recursive: true, force: true, maxRetries: 10 }).finally(() => process.exit(code));
}

const endTree = (): void => finish(0, () => runSystemTool('taskkill.exe', ['/pid', String(driver.pid), '/t', '/f']));

driver.stdout.pipe(process.stdout).on('error', endTree);
driver.stderr.pipe(process.stderr).on('error', endTree);
process.stdin.resume().on('close', endTree);
// Wait a moment after the driver exits, since its last output is still in the pipes.
driver.on('exit', (code) => {
  process.stdin.off('close', endTree);
  setTimeout(() => finish(code ?? 1, () => false), 100);
});
driver.on('error', (error) => {
  console.error(`${program} does not run (${error.message})`);
  finish(1, () => true);
});
