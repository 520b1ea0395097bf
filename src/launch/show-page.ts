// A browser window that shows a page to a person. Nothing follows or changes that page.
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../base/log';
import type { SessionSettings } from '../browsers/settings';
import { startSession } from './start-session';

const POLL_MS = 500;

/** Resolves once the person has closed the browser, or `signal` has. */
export async function showPage(settings: SessionSettings, url: string, signal: AbortSignal): Promise<void> {
  // Chromium would take a strip of the window to say that it is automated.
  const launchOptions = { ignoreDefaultArgs: ['--enable-automation'] };
  const session = await startSession({ ...settings, launchOptions, headless: false }, signal);
  try {
    await session.send('POST', '/window/maximize', {}).catch(log.launch.dropped('the person can resize the window'));
    await session.send('POST', '/url', { url });
    const windows = (): Promise<string[] | undefined> =>
      session.send<string[]>('GET', '/window/handles').catch(log.launch.dropped('the browser has been closed'));
    while (!signal.aborted && (await windows())?.length) await delay(POLL_MS);
  } finally {
    await session.end();
  }
}
