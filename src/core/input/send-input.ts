// Sends real input, for one call at a time and never twice. An in-page guard reports which element received it.
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { unlessAborted, within } from '../../base/deadline';
import { log } from '../../base/log';
import type { Verdict } from '../../in-page/protocol';
import { readAge } from '../../in-page/scripts/document';
import { classify } from '../../protocol/classify-error';
import type { Call } from '../calls/call';
import { ask, type Place } from '../engine/client';
import { NotYet } from '../calls/retry';
import type { Spot } from './devices';

/** How long a document that has begun to unload may take to report a navigation. A `mailto:` link never does. */
const NAVIGATION_NEWS_MS = 250;
/** Without BiDi, a download or an empty response cannot be told from a slow server. */
const UNSEEN_NAVIGATION_MS = 2000;
const POLL_MS = 15;

let tokens = 0;
export const newToken = (): string => `${process.pid}-${++tokens}`;

/** Runs `job` with the tab in front, while nothing else uses the pointer or the keyboard. */
export function withInput<T>(call: Call, job: () => Promise<T>): Promise<T> {
  return call.page.browser.input.run(async () => {
    call.signal.throwIfAborted();
    return unlessAborted(call.signal, call.page.activate().then(job));
  });
}

/** Awaits input that may unload its document or close its tab. That is no error, and it must not be sent again. */
export async function ignoringUnload<T>(call: Call, work: Promise<T>): Promise<T | undefined> {
  const { page } = call;
  call.outlivesPage = true;
  try {
    return await unlessAborted(page.closed, work);
  } catch (error) {
    if (page.browser.closed.aborted || !(page.closed.aborted || classify(error) === 'changed')) throw error;
    return log.api.dropped('the input has ended its document')(error);
  }
}

export interface Guarded {
  token: string;
  /** The target's frame, then the frames around it. */
  places: Place[];
  checked?: boolean;
}

export interface Aimed extends Guarded {
  spot: Spot;
}

/** Disarms the guards, and returns what they saw of the input. */
export async function collectVerdict(call: Call, { token, places, checked }: Guarded): Promise<Verdict> {
  const verdicts = await Promise.all(
    places.map(async (place) => {
      const once = (): Promise<unknown> =>
        ask(call.page, { ...place, steps: [] }, 'verdict', { token, checked }, { patience: 1 });
      // If the document unloads while it is being asked, its verdict is passed on to the next one, so ask again.
      const answer = (await ignoringUnload(call, once())) ?? (await ignoringUnload(call, once()));
      return answer && !(answer instanceof NotYet) ? (answer as { value?: Verdict }).value : undefined;
    }),
  );
  const failed = verdicts.find((verdict) => verdict && verdict.outcome !== 'landed');
  return failed ?? { outcome: 'landed', ...verdicts[0], leaving: verdicts.some((verdict) => verdict?.leaving) };
}

/** Without BiDi, not every driver waits for a navigation after input. So poll for a document newer than the input. */
async function nextDocument(call: Call, { places: [place] }: Guarded, sentAt: number): Promise<void> {
  const end = performance.now() + Math.min(UNSEEN_NAVIGATION_MS, call.remaining);
  while (place && !call.page.connection.traits.waitsAfterInput && performance.now() < end) {
    const age = await ignoringUnload(call, place.frame.realm('engine').run(readAge));
    if (age === undefined || age <= performance.now() - sentAt) break;
    await delay(POLL_MS, undefined, { signal: call.signal });
  }
  await ignoringUnload(call, call.page.mainFrame.refreshUrl());
}

/** Sends guarded input. If it starts a navigation, waits for that to commit, as Playwright does. */
export async function sendGuarded(
  call: Call,
  guarded: Guarded,
  send: () => Promise<void>,
  noWaitAfter?: boolean,
): Promise<Verdict> {
  const { connection, hasBidi } = call.page.browser;
  const frames = guarded.places.map(({ frame }) => frame.id);
  let onNavigation: (frame: string) => void = () => undefined;
  const navigation = new Promise<Verdict>((resolve) => {
    onNavigation = (frame) => frames.includes(frame) && resolve({ outcome: 'landed' });
  });
  connection.on('navigation', onNavigation);
  try {
    const sentAt = performance.now();
    await ignoringUnload(call, send());
    // Chromium runs no script until a pending navigation commits, so `noWaitAfter` must not wait for the verdict.
    const asking = collectVerdict(call, guarded);
    const verdict = await (noWaitAfter ? Promise.race([asking, navigation]) : asking);
    call.outlivesPage = verdict.outcome === 'landed';
    if (noWaitAfter || !call.outlivesPage) return verdict;
    if (!hasBidi) return verdict.leaving ? nextDocument(call, guarded, sentAt).then(() => verdict) : verdict;
    if (verdict.leaving) await within(NAVIGATION_NEWS_MS, navigation, () => undefined);
    while (frames.some((frame) => connection.isNavigating(frame)))
      await once(connection, 'navigation', { signal: call.signal });
    return verdict;
  } finally {
    connection.off('navigation', onNavigation);
  }
}
