import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { withoutFragment } from '../../base/parse-url';
import { Scope } from '../../base/scope';
import { shorten } from '../../base/secrets';
import { DrivewrightError, NavigationError, UnsupportedError } from '../../errors';
import type { Properties } from '../../in-page/protocol';
import { writeDocument } from '../../in-page/scripts/document';
import { ProtocolError, wasSuperseded } from '../../protocol/classify-error';
import { listen, type PageLoadStrategy } from '../../protocol/connection';
import type { Call } from '../calls/call';
import type { WaitOptions } from '../calls/run-call';
import { evaluate } from '../engine/evaluate';
import { readOne, watch } from '../engine/operate';
import type { CoreFrame } from '../frame';
import { NetworkIdle } from '../network/idle';
import { Traffic } from '../network/traffic';
import { show } from '../locators/query';
import { NotYet, retry } from '../calls/retry';
import { NavigationWatcher } from './navigation-watcher';

type DocumentState = Properties['load']['state'];
export type LoadState = DocumentState | 'networkidle';

export interface NavigationOptions extends WaitOptions {
  /** How far the page has to load. The default follows `pageLoadStrategy`, and is `load`. */
  waitUntil?: LoadState;
}

export interface GotoOptions extends NavigationOptions {
  /** The address that the navigation seems to come from. */
  referer?: string;
}

const STRATEGIES: Record<LoadState, PageLoadStrategy> = {
  commit: 'none',
  domcontentloaded: 'eager',
  load: 'normal',
  networkidle: 'normal',
};
const STATES = Object.keys(STRATEGIES) as LoadState[];
/** How long to wait after Back or Forward for a change. An entry with the same URL and document shows none. */
const SILENT_TRAVERSAL_MS = 1000;
/** How long to wait for the browser's load event after the document itself says that it has loaded. */
const LOAD_REPORT_MS = 300;
const LATE_START_MS = 2000;
const MOST_TRIES = 5;
const POLL_MS = 10;
const PENDING_SHOWN = 5;

export function wantedState({ page }: Call, waitUntil?: LoadState): LoadState {
  const strategy = page.browser.session.settings.pageLoadStrategy ?? 'normal';
  const state = waitUntil ?? STATES.find((candidate) => STRATEGIES[candidate] === strategy) ?? 'load';
  if (!STATES.includes(state)) throw new DrivewrightError(`${show(state)} is none of ${STATES.join(', ')}`);
  if (state === 'networkidle') page.browser.require("'networkidle'", 'Wait for what the page should show.');
  return state;
}

async function networkIdle(call: Call): Promise<void> {
  await call.page.context.part(Traffic).follow();
  await retry(call, () => {
    const { isIdle, pending } = call.page.part(NetworkIdle);
    const open = pending.slice(0, PENDING_SHOWN).map(({ url }) => `\n${shorten(url, 200)}`);
    return Promise.resolve(isIdle || new NotYet(`the network is not idle${open.join('')}`));
  });
}

const covers = (reached: LoadState | undefined, wanted: LoadState): boolean =>
  !!reached && STATES.indexOf(reached) >= STATES.indexOf(wanted);

const isReported = (frame: CoreFrame, wanted: DocumentState): boolean =>
  covers(frame.page.connection.loadStateOf(frame.id), wanted);

/** Waits for a load state. Resolves to what the page reported, or to undefined if the browser's events were enough. */
async function reachLoadState(
  call: Call,
  wanted: DocumentState,
  accepts?: (url: string) => boolean,
): Promise<Properties['load'] | undefined> {
  const { frame } = call;
  const { connection, browser } = call.page;
  // Remember a match, since the page may have the URL only briefly, as when its router rewrites it.
  let hasArrived = !accepts || (browser.hasBidi && accepts(frame.url));
  // Chromium runs no script while a navigation is pending, so the old document's state comes from the events.
  const isLeavingLoaded = (): boolean => hasArrived && frame.isNavigating && isReported(frame, wanted);
  if (isLeavingLoaded()) return undefined;

  const scope = new Scope(frame.scope);
  let unreportedSince: number | undefined;
  const reported = new Promise<undefined>((resolve) => {
    listen(connection, scope, 'navigation', () => isLeavingLoaded() && resolve(undefined));
    listen(
      connection,
      scope,
      'loadState',
      (id) => id === frame.id && hasArrived && isReported(frame, wanted) && resolve(undefined),
    );
    listen(connection, scope, 'navigated', (id, url, isNewDocument) => {
      if (id === frame.id && isNewDocument) unreportedSince = undefined;
      try {
        hasArrived ||= id === frame.id && !!accepts?.(url);
      } catch (error) {
        call.abort(error);
      }
    });
  });
  const read = watch(call, [], { property: 'load' }, ([load]) => {
    if (scope.isClosed) return load;
    if (!load || !(hasArrived ||= !!accepts?.(load.url))) return new NotYet('the URL does not match');
    const notYet = new NotYet(`the page has not fired ${wanted}`);
    if (!covers(load.state, wanted)) return notYet;
    if (!connection.loadStateOf(frame.id) || isReported(frame, wanted)) return load;
    // The page says that it has loaded, but the browser has not. The answer may be the old document's, or a navigation
    // or `window.stop()` cut the load short. So wait a little before believing it.
    unreportedSince ??= call.elapsed;
    return frame.isNavigating || call.elapsed - unreportedSince < LOAD_REPORT_MS ? notYet : load;
  });
  return Promise.race([read, reported]).finally(() => void scope.close());
}

const documentState = (state: LoadState): DocumentState => (state === 'networkidle' ? 'load' : state);

/** Waits until the page has been at a URL that `accepts`, and its document has reached `state`. */
export async function waitForLoad(call: Call, state: LoadState, accepts?: (url: string) => boolean): Promise<void> {
  await reachLoadState(call, documentState(state), accepts);
  if (state === 'networkidle') await networkIdle(call);
}

/** Waits for a navigation to finish when the command's reply does not prove that it has. */
async function finishNavigation(call: Call, state: LoadState, watcher: NavigationWatcher): Promise<void> {
  await committed(call, watcher);
  let load = await reachLoadState(call, documentState(state));
  // The browser reports the load of its error page like any other.
  if (!load && watcher.hasFailedRequest && !call.frame.isNavigating) load = await readOne(call, [], 'load');
  // It is not this call's failure if the page loaded and then navigated to an error page by itself.
  if (load?.isErrorPage && watcher.documents <= 1) throw new NavigationError('the browser shows its error page');
  if (state === 'networkidle') await networkIdle(call);
}

async function committed({ page, frame, signal }: Call, watcher: NavigationWatcher): Promise<void> {
  while (frame.isNavigating && !watcher.documents) await once(page.connection, 'navigation', { signal });
}

/** Waits for the commit, since the reply may precede the navigation. Gives up if none starts within LATE_START_MS. */
async function nextDocument(call: Call, watcher: NavigationWatcher): Promise<void> {
  let end = call.elapsed + LATE_START_MS;
  while (!watcher.documents && !watcher.isDisplaced && call.elapsed < end) {
    if (call.frame.isNavigating) end = call.elapsed + LATE_START_MS;
    await delay(POLL_MS, undefined, { signal: call.signal });
  }
}

/** Waits until the old document has gone, for commands that may return before that. */
async function waitForOldPageToGo(
  call: Call,
  watcher: NavigationWatcher,
  old: Properties['load'],
  patience = Infinity,
): Promise<void> {
  const end = call.elapsed + patience;
  await retry(call, async () => {
    await committed(call, watcher);
    if (watcher.documents) return true;
    const { since, url } = await readOne(call, [], 'load');
    return since !== old.since || url !== old.url || call.elapsed > end || new NotYet('the old page is still there');
  });
}

function navigateFrom({ page, frame }: Call, url: string, referer: string): Promise<void> {
  if (!URL.canParse(referer)) throw new DrivewrightError(`\`referer\` is ${show(referer)}, but must be a URL`);
  if (page.connection.navigateFrom) return page.connection.navigateFrom(frame.id, url, referer);
  throw new UnsupportedError(`\`referer\` in this ${page.browser.session.label} session`, 'Click a link to the page.');
}

/** Loads `url`, or without one reloads. */
export async function load(call: Call, url: string | undefined, { waitUntil, referer }: GotoOptions): Promise<void> {
  const { page, frame } = call;
  const { connection, hasBidi, session } = page.browser;
  const state = wantedState(call, waitUntil);
  const old = !hasBidi && session.settings.pageLoadStrategy === 'none' ? await readOne(call, [], 'load') : undefined;
  if (state === 'networkidle') await page.context.part(Traffic).follow();
  const send = (): Promise<unknown> => {
    if (url === undefined) return connection.reload(frame.id, STRATEGIES[state], call.remaining);
    if (referer) return navigateFrom(call, url, referer);
    return connection.navigate(frame.id, url, STRATEGIES[state], call.remaining);
  };
  const [target = '', hash] = (url ?? withoutFragment(frame.url)).split('#');
  const bringsDocument = hasBidi && /^http/.test(target) && (hash === undefined || target !== frame.url.split('#')[0]);
  const mayBeDisplaced = bringsDocument && url !== undefined && !referer && !!connection.traits.pagesCancelNavigations;
  call.last = new NotYet(`the page has not fired ${state}`);
  const attempt = async (watcher: NavigationWatcher): Promise<'displaced' | undefined> => {
    try {
      // The reply does not prove a load: Firefox sends it as soon as the page uses the History API.
      const isAnswered = await Promise.race([send().then(() => true), watcher.isOverdue]);
      if (bringsDocument) await nextDocument(call, watcher);
      if (watcher.isDisplaced) return 'displaced';
      const isShown = watcher.documents > 0 || !frame.isNavigating;
      if (isAnswered && !referer && isShown && state !== 'networkidle' && isReported(frame, state)) return undefined;
    } catch (error) {
      // Firefox may also reject our command with the error of the earlier navigation that ours cancelled.
      if (mayBeDisplaced && wasSuperseded(error)) await nextDocument(call, watcher);
      if (wasSuperseded(error) && watcher.isDisplaced) return 'displaced';
      // It is no failure if our page committed and then redirected by script while it was loading.
      if (!(wasSuperseded(error) && watcher.documents))
        throw error instanceof ProtocolError && !page.closed.aborted
          ? new NavigationError(firstLine(error.detail))
          : error;
    }
    if (old) await waitForOldPageToGo(call, watcher, old, url === old.url && url.includes('#') ? 0 : Infinity);
    await finishNavigation(call, state, watcher);
    return undefined;
  };
  for (let tries = 1; await NavigationWatcher.during(call, frame, attempt, mayBeDisplaced ? url : undefined); tries++) {
    call.signal.throwIfAborted();
    if (tries === MOST_TRIES) throw new NavigationError('the page kept cancelling it with navigations of its own');
  }
}

const firstLine = (text: string): string => text.split('\n')[0] ?? '';

export async function traverse(call: Call, delta: 1 | -1, { waitUntil }: NavigationOptions): Promise<void> {
  const { page } = call;
  const state = wantedState(call, waitUntil);
  if (state === 'networkidle') await page.context.part(Traffic).follow();
  // Chromium runs no script while a navigation is pending.
  const old = page.mainFrame.isNavigating ? undefined : await readOne(call, [], 'load');
  await NavigationWatcher.during(call, page.mainFrame, async (watcher) => {
    const moving = page.connection.traverse(page.id, delta, call.remaining);
    if ((await Promise.race([moving, watcher.isOverdue])) === false) return;
    if (old) await waitForOldPageToGo(call, watcher, old, SILENT_TRAVERSAL_MS);
    await finishNavigation(call, state, watcher);
  });
}

export async function setContent(call: Call, html: string, { waitUntil }: NavigationOptions): Promise<void> {
  const state = wantedState(call, waitUntil ?? 'load');
  if (state === 'networkidle') {
    await call.page.context.part(Traffic).follow();
    call.page.part(NetworkIdle).restart();
  }
  await evaluate(call, { fn: writeDocument, arg: html, repeatable: true });
  // The browser's load events may still describe the overwritten document, so ask the page itself.
  const wanted = documentState(state);
  await watch(
    call,
    [],
    { property: 'load' },
    ([load]) => covers(load?.state, wanted) || new NotYet(`the page has not fired ${wanted}`),
  );
  await waitForLoad(call, state);
}
