// Runs Selenium Manager without blocking the event loop, says what it downloads, and keeps its reason for a failure.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { log } from '../base/log';
import { notice } from '../base/notice';
import { platform, type Platform } from '../base/platform';
import type { Binaries } from '../browsers/kind';

export type ManagerAnswer = Binaries | { reason: string };

/** How long Selenium Manager may print nothing, unless SE_TIMEOUT is set. It limits its downloads itself. */
const SILENCE_SECONDS = 60;
const FIRST_PROGRESS_MS = 3000;
const PROGRESS_MS = 15_000;

export function managerPath(
  bindings = dirname(require.resolve('selenium-webdriver')),
  system: Platform = platform,
): string {
  const paths = system.managerFiles.map((file) => join(bindings, 'bin', file));
  return process.env.SE_MANAGER_PATH || (paths.find(existsSync) ?? paths[0] ?? '');
}

function readPaths(output: string): { driver_path?: string; browser_path?: string; error?: string } {
  try {
    return JSON.parse(output) as ReturnType<typeof readPaths>;
  } catch (error) {
    log.launch.dropped("Selenium Manager's log says more than its answer")(error);
    return {};
  }
}

/** Selenium Manager lists an error's causes on separate lines, and adds a backtrace if RUST_BACKTRACE is set. */
const oneLine = (error = ''): string =>
  error
    .replace(/Stack backtrace:.*/s, '')
    .trim()
    .replace(/\s*\n\s*(Caused by:\s*)?(\d+: )?/g, ': ');

/** `wanted` is the name of the missing browser or driver, for progress messages. */
export function askSeleniumManager(args: string[], wanted: string): Promise<ManagerAnswer> {
  const path = managerPath();
  const started = performance.now();
  const silence = Number(process.env.SE_TIMEOUT) || SILENCE_SECONDS;
  log.launch(`asking ${path} ${args.join(' ')}`);
  // With SE_OFFLINE alone, Selenium Manager still looks for a browser online.
  const offline = process.env.SE_OFFLINE === 'true' ? ['--offline'] : [];
  const child = spawn(path, [...args, ...offline, '--language-binding', 'javascript', '--output', 'mixed', '--debug'], {
    env: { SE_AVOID_STATS: 'true', ...process.env },
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  let output = '';
  let lastWarning = '';
  let lastStep = '';
  let isDownloading = false;
  let progress: NodeJS.Timeout;
  let limit: NodeJS.Timeout;

  const showProgress = (): void => {
    const seconds = Math.round((performance.now() - started) / 1000);
    const hint = isDownloading ? '' : ' Without a network, SE_OFFLINE=true saves this wait.';
    notice(
      `Selenium Manager is still ${isDownloading ? 'downloading' : 'looking for'} ${wanted} (${seconds} s).${hint}`,
    );
    progress = setTimeout(showProgress, PROGRESS_MS);
  };

  return new Promise<ManagerAnswer>((resolve) => {
    const giveUp = (): void => {
      if (isDownloading) return;
      resolve({ reason: `it said nothing for ${silence} s (SE_TIMEOUT)${lastStep && ` after "${lastStep}"`}` });
      child.kill('SIGKILL');
    };
    progress = setTimeout(showProgress, FIRST_PROGRESS_MS);
    // The extra second lets Selenium Manager's own timeout come first, since its message is more useful.
    limit = setTimeout(giveUp, (silence + 1) * 1000);

    child.stdout.on('data', (data: Buffer) => (output += data.toString()));
    createInterface(child.stderr).on('line', (line) => {
      const [, level, text = ''] = /^(?:\[[^\]]*?([A-Z]+) *\] )?(.*)/.exec(line) ?? [];
      log.launch(`Selenium Manager: ${text}`);
      limit.refresh();
      if (/^(\s|Backtrace|$)/.test(text)) return;
      lastStep = text;
      if (level === 'ERROR' || level === 'WARN') lastWarning = text;
      // "Acquiring lock" means that another process is downloading the same file.
      isDownloading ||= /^(Downloading|Acquiring lock)/.test(text);
      if (text.startsWith('Downloading')) notice(`Selenium Manager is ${text.replace('D', 'd')}`);
    });
    child.on('error', (error) => resolve({ reason: `it does not run (${error.message})` }));
    child.on('close', (code) => {
      const { driver_path: driverPath, browser_path: browserPath, error } = readPaths(output);
      if (code === 0 && driverPath) resolve({ driverPath, browserPath: browserPath || undefined });
      else resolve({ reason: oneLine(error) || lastWarning || lastStep || `it exited with code ${code}` });
    });
  }).finally(() => [progress, limit].forEach(clearTimeout));
}
