// Creates the context for `newContext()`: a user context in the same browser or, failing that, a separate browser.
import { isDeepStrictEqual } from 'node:util';
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import type { SessionSettings } from '../../browsers/settings';
import { UnsupportedError } from '../../errors';
import { startSession } from '../../launch/start-session';
import { CoreBrowser } from '../browser';
import type { ContextOptions, CoreContext } from '../context';
import { ContextClosing } from '../lifetime/context-closing';
import { EnginePreload } from '../engine/client';
import { createContext } from './open-context';

const REMOVAL_MS = 10_000;

/** Whether a user context will do. It can have its own passwords and accept more certificates, but not fewer. */
export function canHold({ hasBidi, session: { settings } }: CoreBrowser, wanted: SessionSettings): boolean {
  const rest = (all: SessionSettings): object => ({ ...all, credentialsDigest: '', ignoreHTTPSErrors: '' });
  const certificatesFit = !!wanted.ignoreHTTPSErrors || !settings.ignoreHTTPSErrors;
  return hasBidi && certificatesFit && isDeepStrictEqual(rest(settings), rest(wanted));
}

export async function inUserContext(
  browser: CoreBrowser,
  { ignoreHTTPSErrors }: SessionSettings,
  options: ContextOptions,
): Promise<CoreContext> {
  const { userContexts } = browser.require('A second context');
  await browser.part(EnginePreload).done;
  const id = await userContexts.create({ acceptInsecureCerts: ignoreHTTPSErrors || undefined });
  browser.otherUserContexts.add(id);
  const context = createContext(browser, browser.scope, id, options);
  const giveUp = (cause: string): void => browser.scope.cannotUndo(`a context could not be removed: ${cause}`);
  context.part(ContextClosing).remove = () =>
    within(REMOVAL_MS, userContexts.remove(id), () => giveUp(`it took more than ${REMOVAL_MS} ms`))
      .catch((error: Error) => giveUp(error.message))
      .finally(() => browser.otherUserContexts.delete(id))
      .then<unknown>(() => browser.otherUserContexts.size || browser.onLastContextRemoved?.());
  return context;
}

/** Uses the browser's default context, which has the profile that it was started with. Closing it calls `end`. */
export async function inProfile(
  browser: CoreBrowser,
  options: ContextOptions,
  end: () => Promise<void>,
): Promise<CoreContext> {
  await browser.part(EnginePreload).done;
  const context = createContext(browser, browser.scope, browser.userContext, options);
  context.keepSpare(browser.mainTab);
  context.part(ContextClosing).remove = end;
  return context;
}

export async function inOwnSession(
  beside: CoreBrowser,
  settings: SessionSettings,
  options: ContextOptions,
  signal: AbortSignal,
): Promise<CoreContext> {
  const { kind } = beside.session;
  if (kind.runsAlone && !settings.gridUrl)
    throw new UnsupportedError(`A second context in ${kind.label}`, 'It runs one session at a time. Use `context`.');
  log.launch(`a context gets a ${kind.label} of its own`);
  const session = await startSession(settings, signal);
  try {
    const browser = await CoreBrowser.open(beside.worker, session);
    const driver = (): Promise<never> =>
      Promise.reject(new UnsupportedError('`driver` for a context that has a browser of its own', 'Use locators.'));
    return await inProfile(browser, { ...options, driver }, () => session.end('its context has been closed'));
  } catch (error) {
    await session.end('it could not be set up');
    throw error;
  }
}
