// Wraps every public call: it checks options, sets the deadline, runs the instruments and explains errors.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { CallSite } from '../../base/call-site';
import { unlessAborted } from '../../base/deadline';
import { log } from '../../base/log';
import { checkOptions } from '../../base/options';
import { Call } from './call';
import type { CoreFrame } from '../frame';
import type { CallInfo, CallKind } from './instruments';
import type { CoreLocator } from '../locators/locator';
import type { CorePage } from '../page';
import { explain } from './explain';
import { checkOptionValues } from './option-values';

export interface WaitOptions {
  /** Milliseconds to wait; 0 for no limit. */
  timeout?: number;
  /** Cancels the call. */
  signal?: AbortSignal;
}

export interface CallSpec {
  /** The call's name in steps and errors. It must not include text that the user types into the page. */
  title: string;
  kind: CallKind;
  locator?: CoreLocator;
  frame?: CoreFrame;
  options?: WaitOptions;
  /** The options that the call honours besides `timeout` and `signal`. See `checkOptions` for any other. */
  accepts?: readonly string[];
  /** The timeout when `options` has none. By default the page's, for actions or for navigations. */
  timeout?: number;
  /** A part of a larger call, which makes no step of its own. */
  isInner?: boolean;
  /** It waits for its element to be hidden or gone. A call with the option `state` need not say so. */
  wantsAbsence?: boolean;
  /** It checks which page this is. */
  isIdentity?: boolean;
}

async function logged<T>(title: string, call: Call, perform: (call: Call) => Promise<T>): Promise<T> {
  const ended = (how: string): void => log.api(`← ${title} ${how} after ${Math.round(call.elapsed)} ms`);
  log.api(`→ ${title}`);
  const result = perform(call);
  // Only the error's name is shown, since its text may hold a password that is not yet known as one.
  result.then(
    () => ended('succeeded'),
    (error: Error | undefined) => ended(`failed with ${error?.name}`),
  );
  return result;
}

export function abortError(title: string, cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return Object.assign(new Error(`${title}: ${reason}`, { cause }), { name: 'AbortError' });
}

export function runCall<T>(page: CorePage, spec: CallSpec, body: (call: Call) => Promise<T>): Promise<T> {
  const site = new CallSite();
  const { title, kind, locator, options = {} } = spec;
  const info: CallInfo = { title, kind, locator, page, isIdentity: spec.isIdentity, location: () => site.location };
  const timeout = options.timeout ?? spec.timeout ?? page.timeoutFor(kind);

  const perform = async (call: Call): Promise<T> => {
    const cancel = (): void => call.abort(abortError(title, options.signal?.reason));
    options.signal?.addEventListener('abort', cancel);
    try {
      checkOptions(options, [...(spec.accepts ?? []), 'timeout', 'signal']);
      checkOptionValues(options, spec.accepts);
      if (options.signal?.aborted) throw abortError(title, options.signal.reason);
      const isForced = !!(options as { force?: boolean }).force;
      call.runsLocatorHandlers =
        kind === 'assertion' || (kind === 'action' && !isForced) || (kind === 'wait' && !!locator);
      call.wantsAbsence = spec.wantsAbsence ?? /^(hidden|detached)$/.test((options as { state?: string }).state ?? '');
      call.locators = page.browser.worker.locatorObserver?.follow({ timeout, isIdentity: spec.isIdentity });
      const preparing = page.beginCall(call, kind);
      let result = await unlessAborted(call.signal, preparing ? preparing.then(() => body(call)) : body(call));
      const { locators } = call;
      // A read such as `count()` does not wait or fail, so a repair trial learns only now that it found nothing.
      if (kind === 'read' && locators?.hasLostItsMatch && (await call.whileRepairing(() => locators.repair())))
        result = await unlessAborted(call.signal, body(call));
      locators?.succeeded();
      if (page.frameEvents.pending) await page.frameEvents.pending;
      const { slowMo } = page.browser.session.settings.launchOptions ?? {};
      if (slowMo && !spec.isInner && (kind === 'action' || kind === 'navigation')) {
        call.stopClock();
        await sleep(slowMo);
      }
      return result;
    } catch (error) {
      call.stopClock();
      throw site.setStack(await explain(call, spec, error));
    } finally {
      info.typed = call.typed;
      options.signal?.removeEventListener('abort', cancel);
      call.stopClock();
    }
  };
  const run = (): Promise<T> => {
    const call = new Call(page, timeout, spec.frame);
    [info.id, call.observer] = [call.id, info.observer];
    return page.track(call, log.api.enabled ? logged(title, call, perform) : perform(call));
  };
  if (spec.isInner) return run();
  // A loop left running by an earlier test makes no steps in this one, and yields so as not to block the event loop.
  return page.context.scope.isClosed ? nextTurn().then(run) : page.browser.worker.instruments.run(info, run);
}
