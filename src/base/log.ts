// The log that `DEBUG=drivewright:*` turns on. It goes to standard error, with secrets removed.
import type createDebug from 'debug';
import { redact } from './secrets';

export interface Logger {
  (message: string): void;
  /** Check this before building a message that is expensive or frequent. */
  readonly enabled: boolean;
  /** A `catch` handler for an error that is dropped on purpose. It logs the error with the reason. */
  dropped(reason: string): (error: unknown) => undefined;
}

function logger(name: string): Logger {
  const write = process.env.DEBUG ? (require('debug') as typeof createDebug)(`drivewright:${name}`) : undefined;
  const enabled = !!write?.enabled;
  const print = (message: string): undefined => void (enabled && write?.('%s', redact(message)));
  const dropped = (reason: string) => (error: unknown) =>
    enabled ? print(`dropped an error, since ${reason}: ${String((error as Error)?.message ?? error)}`) : undefined;
  return Object.assign(print, { enabled, dropped });
}

export const log = {
  /** Each call of a page, locator or matcher, and how it ended. */
  api: logger('api'),
  /** Each message to and from the browser. */
  protocol: logger('protocol'),
  /** Finding, starting and ending browsers. */
  launch: logger('launch'),
  /** Cleaning between tests, and why a browser was replaced. */
  reset: logger('reset'),
  /** What a trace, a video or a pause had to leave out. */
  trace: logger('trace'),
};

let confidential = 0;

export const isConfidential = (): boolean => confidential > 0;

/** Keeps the content of protocol messages out of the log while `work` runs, since it may hold a password or a token. */
export function confidentially<T>(work: () => Promise<T>): Promise<T> {
  if (!log.protocol.enabled) return work();
  confidential++;
  return work().finally(() => confidential--);
}
