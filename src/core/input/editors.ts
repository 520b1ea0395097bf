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
    // An editor whose document has gone has done something with the text.
    const outcome = (answer instanceof NotYet ? undefined : answer?.value) ?? 'taken';
    if (outcome === 'taken' || isLast) return outcome;
    await delay(POLL_MS, undefined, { signal: call.signal });
  }
}

/** Lets `editorOutcome` learn whether a plain editor reads the input that follows. */
export async function watchReads(frame: CoreFrame, { isPlain }: Pick<Filled, 'isPlain'>): Promise<void> {
  if (isPlain) await frame.realm('page').run(reportTextRead);
}

/** Inserts text with no key events, as an input method does or else by an editing command. The caller holds the input. */
export async function insertWithoutKeys(call: Call, frame: CoreFrame, text: string): Promise<void> {
  if (call.page.connection.insertText) return insertAsRealInput(call, frame, text);
  await confidentially(() => onDocument(call, frame, 'insertText', { text, only: 'insert' }));
}

/** Inserts text as an input method does or, where the browser offers none, key by key. The caller holds the input. */
export async function insertAsRealInput(call: Call, frame: CoreFrame, text: string): Promise<void> {
  const { connection, id } = call.page;
  const devices = call.page.part(Devices);
  // Enter alone sends the message in a chat.
  const keysOf = (value: string): object[] =>
    value === '\n' ? devices.chord('Shift+Enter') : ['keyDown', 'keyUp'].map((type) => ({ type, value }));
  const send = (): Promise<void> =>
    connection.insertText?.(id, text) ?? devices.type(frame, [...text.replace(/\r\n?/g, '\n')].flatMap(keysOf));
  await ignoringUnload(call, confidentially(send));
}
