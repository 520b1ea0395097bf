// `page.pickLocator()`: waits for the tester to click an element.
import { setTimeout as delay } from 'node:timers/promises';
import { DrivewrightError } from '../../errors';
import type { CorePage } from '../page';
import { Inspector, POLL_MS, type Picked } from './inspector';

/** The page's latest pick, which the next one cancels. */
class LatestPick {
  state?: { isCancelled: boolean; ended: Promise<unknown> };
}

async function awaitClick(page: CorePage, isCancelled: () => boolean): Promise<Picked> {
  const inspector = new Inspector(page);
  try {
    while (!isCancelled()) {
      page.closed.throwIfAborted();
      const { command, picked } = await inspector.poll({ isPicking: true });
      if (picked) return picked;
      if (command === 'cancel') break;
      await delay(POLL_MS);
    }
    throw new DrivewrightError('Locator picking was cancelled');
  } finally {
    await inspector.close();
  }
}

export function pick(page: CorePage): Promise<Picked> {
  if (!page.browser.session.settings.headless) page.browser.worker.onPause?.();
  const previous = cancelPick(page);
  const state = { isCancelled: false, ended: previous as Promise<unknown> };
  const picking = previous.then(() => awaitClick(page, () => state.isCancelled));
  state.ended = Promise.allSettled([picking]);
  page.part(LatestPick).state = state;
  return picking;
}

export async function cancelPick(page: CorePage): Promise<void> {
  const { state } = page.part(LatestPick);
  if (!state) return;
  state.isCancelled = true;
  await state.ended;
}
