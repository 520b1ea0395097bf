// Runs one of Playwright's viewers as a server on loopback, and shows it in an installed browser.
// Left to themselves they start Playwright's own Chromium, which our users have no reason to download.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { platform } from '../../base/platform';
import { showPage } from '../../launch/show-page';
import { hasDisplay } from '../../upkeep/project/options';
import { findTargets, firstInstalled } from '../../upkeep/project/targets';
import type { ViewerOptions } from './options';

export const HOST = '127.0.0.1';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Playwright also hands the address to the system, and has no option against that. macOS and Windows always have a
 * default browser, so that one is used there. On Linux there may be none, and xdg-open does nothing on an unknown desktop.
 */
const systemOpensIt = platform.name !== 'linux';
const UNKNOWN_DESKTOP = { XDG_CURRENT_DESKTOP: undefined, DE: 'none' };

/** Resolves to whether a window was shown, once that has been closed. */
async function showInBrowser(url: string, { openIn }: ViewerOptions, signal: AbortSignal): Promise<boolean> {
  if (openIn === 'none' || !hasDisplay() || (systemOpensIt && !openIn)) return false;
  try {
    const targets = findTargets(openIn ? [openIn] : ['chrome', 'edge', 'firefox'], []);
    const local = targets.map((target) => ({ ...target, settings: { ...target.settings, gridUrl: undefined } }));
    await showPage((await firstInstalled(local)).settings, url, signal);
    return true;
  } catch (error) {
    if (!signal.aborted) console.error(`${(error as Error).message}\n\nOpen the address in a browser yourself.`);
    return false;
  }
}

/** `args` are for Playwright's command. Resolves when that has ended, or its window has been closed. */
export async function showViewer(name: string, args: string[], options: ViewerOptions): Promise<void> {
  const server = spawn(process.execPath, [require.resolve('./server'), ...args], {
    env: { ...process.env, ...(!systemOpensIt && UNKNOWN_DESKTOP) },
    stdio: ['inherit', 'pipe', 'inherit', 'ipc'],
  });
  const ending = new AbortController();
  const end = (): void => ending.abort();
  ending.signal.addEventListener('abort', () => server.connected && server.disconnect());
  for (const signal of SIGNALS) process.on(signal, end);
  let showing: Promise<unknown> | undefined;
  createInterface(server.stdout as Readable).on('line', (line) => {
    const url = showing ? undefined : /^Listening on (http\S+)/.exec(line)?.[1];
    if (!url) return line && console.log(line);
    console.log(`${name} is at ${url} until you press Ctrl+C.`);
    showing = showInBrowser(url, options, ending.signal).then((wasShown) => wasShown && end());
  });
  const [code] = (await once(server, 'exit')) as [number | null];
  if (!ending.signal.aborted) process.exitCode = code ?? 1;
  end();
  await showing;
  for (const signal of SIGNALS) process.off(signal, end);
}
