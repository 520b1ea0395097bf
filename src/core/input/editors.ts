// Real input for editors that keep a model of their own.
import { setTimeout as delay } from 'node:timers/promises';
import { confidentially } from '../../base/log';
import type { Filled, Operations } from '../../in-page/protocol';
import { reportTextRead } from '../../in-page/scripts/text-reads';
import type { Call } from '../calls/call';
import { ask } from '../engine/client';
import { onDocument } from '../engine/operate';
import type { CoreFrame } from '../frame';
import { NotYet } from '../calls/retry';
import { Devices } from './devices';
import { ignoringUnload } from './send-input';

/** How long an editor may take to draw an edit. */
const DRAWING_MS = 500;
const POLL_MS = 15;

export async function editorOutcome(call: Call, frame: CoreFrame): Promise<Operations['editorOutcome']['result']> {
  const end = performance.now() + DRAWING_MS;
  for (;;) {
    const isLast = performance.now() > end;
    const answer = await ignoringUnload(call, ask(call.page, { frame, steps: [] }, 'editorOutcome', { isLast }));
    // If the document has gone, the editor reacted to the text, so it counts as taken.
    const outcome = (answer instanceof NotYet ? undefined : answer?.value) ?? 'taken';
    if (outcome === 'taken' || isLast) return outcome;
    await delay(POLL_MS, undefined, { signal: call.signal });
  }
}

/** Watches whether the page reads a plain `contenteditable` after the next input, for `editorOutcome`. */
export async function watchReads(frame: CoreFrame, { isPlain }: Pick<Filled, 'isPlain'>): Promise<void> {
  if (isPlain) await frame.realm('page').run(reportTextRead);
}

/** Inserts text without key events, as an input method or else by an editing command. Call it inside `withInput`. */
export async function insertWithoutKeys(call: Call, frame: CoreFrame, text: string): Promise<void> {
  if (call.page.connection.insertText) return insertAsRealInput(call, frame, text);
  await confidentially(() => onDocument(call, frame, 'insertText', { text, only: 'insert' }));
}

/** Inserts text as an input method does or, where the browser cannot, key by key. Call it inside `withInput`. */
export async function insertAsRealInput(call: Call, frame: CoreFrame, text: string): Promise<void> {
  const { connection, id } = call.page;
  const devices = call.page.part(Devices);
  // A newline is typed as Shift+Enter, since Enter alone would send the message in a chat.
  const keysOf = (value: string): object[] =>
    value === '\n' ? devices.chord('Shift+Enter') : ['keyDown', 'keyUp'].map((type) => ({ type, value }));
  const send = (): Promise<void> =>
    connection.insertText?.(id, text) ?? devices.type(frame, [...text.replace(/\r\n?/g, '\n')].flatMap(keysOf));
  await ignoringUnload(call, confidentially(send));
}
