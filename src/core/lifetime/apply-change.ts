// Changes to the browser that last as long as a context or page: routes, scripts and emulation.
import { CallSite } from '../../base/call-site';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import { DrivewrightError, UnsupportedError } from '../../errors';
import { ProtocolError } from '../../protocol/classify-error';
import type { Features } from '../../protocol/features';
import type { CoreContext } from '../context';

/** Undoes a change before the test ends. */
export interface Disposable {
  dispose(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** A `Disposable` that undoes a change by closing its `scope`. */
export function disposable(scope: Scope): Disposable {
  const dispose = async (): Promise<void> => {
    const [leftover] = await scope.close();
    if (leftover) throw new DrivewrightError(`dispose(): ${leftover}`);
  };
  return { dispose, [Symbol.asyncDispose]: dispose };
}

/** Starts `change` at once and makes later calls wait for it, so it holds even if the test forgets an `await`. */
export async function applyChange<T>(
  context: CoreContext,
  what: string,
  change: (features: Features) => Promise<T>,
): Promise<T> {
  const site = new CallSite();
  try {
    context.closed.throwIfAborted();
    log.api(what);
    const work = change(context.browser.require(what));
    context.setUp(Promise.allSettled([work]));
    return await work;
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error === context.closed.reason ? error : site.setStack(error);
    throw site.setStack(
      ['unknown command', 'unsupported operation'].includes(error.code)
        ? new UnsupportedError(
            `${what} in this version of ${context.browser.session.label}`,
            error.needs ? `It needs ${error.needs}.` : 'Use a newer one.',
          )
        : new DrivewrightError(`${what}: ${error.detail}`, { cause: error }),
    );
  }
}
