// Classifies drivers' errors by their text.
import { log } from '../base/log';

export class ProtocolError extends Error {
  /** The browser version that would have known the command. */
  needs?: string;

  constructor(
    readonly code: string,
    readonly detail: string,
  ) {
    super(detail.startsWith(code) ? detail : `${code}: ${detail}`);
  }
}

/** The error for a script whose document was unloaded, for drivers that do not report that themselves. */
export const documentUnloaded = (): ProtocolError => new ProtocolError('javascript error', 'document unloaded');

/** `fatal`: the session is gone. `changed`: the document, frame or element went away, so a read may be repeated. */
export type Fault = 'fatal' | 'dialog' | 'changed' | 'other';

// Fatal texts are checked first, because drivers report them with the same generic codes as transient errors.
const faults: [Fault, RegExp][] = [
  [
    'fatal',
    /tab crashed|target crashed|page crash|invalid session id|^disconnected|not connected to DevTools|chrome not reachable|session deleted|without establishing a connection|Failed to decode response from marionette|Unable to find session|Unable to execute request for an existing session|java\.net\.ConnectException/i,
  ],
  ['dialog', /^unexpected alert open/i],
  [
    'changed',
    /stale element|no such (node|frame|window|element|handle)|detached shadow root|does not belong to the document|aborted by navigation|document (was )?unloaded|frame (is |was )?detached|target navigated or closed|context was destroyed|Cannot find context|execution contexts? cleared|no such execution context|uniqueContextId not found|browsing ?context (has been|was) discarded|DiscardedBrowsingContext|destroyed before query|Actor .* (destroyed|inactive)|loader has changed|No node with given id|Could not find object with given id|Session with given id not found|Promise was collected|can't access dead object|move target out of bounds|unload event|Not attached to an active page|NS_ERROR_FAILURE.*external\/EventUtils|documentElement is null/i,
  ],
];

export function classify(error: unknown): Fault {
  if (!(error instanceof ProtocolError)) return 'other';
  // A page's own exception can contain any text, so it is never taken as fatal.
  const candidates = error.code === 'javascript error' ? faults.slice(1) : faults;
  return candidates.find(([, pattern]) => pattern.test(error.message))?.[0] ?? 'other';
}

/** Whether a script was refused before it began, so that even one with side effects may be sent again. */
export function neverRan(error: unknown): boolean {
  const refusals = /^(no such (node|frame|element)|stale element)|Cannot find context|uniqueContextId not found/i;
  return error instanceof ProtocolError && refusals.test(error.message);
}

/** Whether a navigation ended because another took its place. */
export function wasSuperseded(error: unknown): boolean {
  const texts =
    /navigation (canceled|aborted)|ERR_ABORTED|NS_BINDING_ABORTED|NS_ERROR_ABORT|new navigation interrupted/i;
  return error instanceof ProtocolError && texts.test(error.message);
}

export function ignoreCodes(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof ProtocolError && codes.includes(error.code))
      return log.protocol.dropped('it is expected here')(error);
    throw error;
  };
}
