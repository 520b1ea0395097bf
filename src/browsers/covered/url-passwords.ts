import type { EventEmitter } from 'node:events';
import type { ConnectionEvents } from '../../protocol/connection';

/** Browsers remember a password that was given in a URL. Only Firefox with system access can be made to forget it. */
export function noteUrlPassword(events: EventEmitter<ConnectionEvents>, url: unknown, frame?: string | null): void {
  if (/^https?:\/\/[^/?#]*@/i.test(String(url)))
    events.emit('beyondWipe', 'the browser remembers a password from a URL', frame ?? undefined);
}
