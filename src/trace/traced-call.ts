import { MASK, redact, shorten } from '../base/secrets';
import type { CallInfo } from '../core/calls/instruments';
import type { NotYet } from '../core/calls/retry';
import type { TracedCall } from './recording';

const TEXT_SHOWN = 1000;
const MOST_LOG_LINES = 200;

/** Adds a line to the call's log, unless it repeats the previous one. */
export function note({ log }: TracedCall, message: string): void {
  if (log.length < MOST_LOG_LINES && log.at(-1)?.message !== message) log.push({ time: performance.now(), message });
}

export function beginCall(info: CallInfo, page: number): TracedCall {
  const { title, kind, locator } = info;
  const call: TracedCall = {
    title,
    kind: kind === 'assertion' ? kind : 'step',
    page,
    location: info.location(),
    parameters: locator ? { locator: locator.query.text } : {},
    began: performance.now(),
    log: [],
    snapshots: {},
  };
  if (locator) note(call, `waiting for ${locator.title}`);
  return call;
}

export function describeWait({ reason, seen: { found, details } }: NotYet): string {
  if (details) return details.map(([label, text]) => `${label.toLowerCase()}: ${text}`).join(', ');
  return reason ? `${reason}${found ? `: ${found}` : ''}` : 'no element matches';
}

export function endCall(call: TracedCall, { typed }: CallInfo): void {
  call.ended = performance.now();
  if (typed) call.parameters.text = typed.isPassword ? MASK : shorten(redact(typed.text), TEXT_SHOWN);
}
