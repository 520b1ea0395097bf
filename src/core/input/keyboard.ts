import { confidentially } from '../../base/log';
import type { Call } from '../calls/call';
import { onDocument } from '../engine/operate';
import type { CorePage } from '../page';
import { retry } from '../calls/retry';
import { Devices } from './devices';
import { editorOutcome, insertAsRealInput, insertWithoutKeys, watchReads } from './editors';
import { findReceiver, type Receiver } from './find-receiver';
import { hasKey } from './key-codes';
import { sendToPicker } from './pickers';
import { ignoringUnload } from './send-input';

/** Long text is sent in pieces of this length, so that a cancelled call soon stops typing. */
const PIECE = 50;

/** Splits text into runs that have keys and runs that have none. With a delay, each character is a run. */
export function runsOf(text: string, delay?: number): string[] {
  return text.match(delay ? /./gsu : new RegExp(`[ -~\\n\\r]{1,${PIECE}}|.`, 'gsu')) ?? [];
}

export function keysFor(page: CorePage, run: string, delay?: number): object[] | undefined {
  return hasKey(run[0] ?? '') ? [...run].flatMap((character) => page.part(Devices).chord(character, delay)) : undefined;
}

const findFocus = (call: Call): Promise<Receiver> => retry(call, () => findReceiver(call.page.mainFrame));

export async function sendKeys(call: Call, actions: object[]): Promise<void> {
  const devices = call.page.part(Devices);
  let rest = actions;
  while (rest.length) {
    const { frame, hasPicker } = devices.addressesFrames ? await findFocus(call) : { frame: call.page.mainFrame };
    if (!hasPicker) return void (await ignoringUnload(call, devices.type(frame, rest)));
    // Send one key at a time, since any of them may close the picker.
    rest = (await ignoringUnload(call, sendToPicker(call, frame, rest))) ?? [];
  }
}

export async function insertText(call: Call, text: string): Promise<void> {
  if (call.page.connection.insertText) return insertAsRealInput(call, call.page.mainFrame, text);
  const { frame } = await findFocus(call);
  const { value } = await confidentially(() => onDocument(call, frame, 'insertText', { text }));
  if (value?.needs) await watchReads(frame, value).then(() => insertWithoutKeys(call, frame, text));
  if (value?.watched && (await editorOutcome(call, frame)) === 'unchanged') await insertAsRealInput(call, frame, text);
}

/** Types into whatever has the focus. Call it inside `withInput`. */
export async function typeRuns(call: Call, runs: string[], delay?: number): Promise<void> {
  for (const run of runs) {
    call.signal.throwIfAborted();
    const keys = keysFor(call.page, run, delay);
    await (keys ? sendKeys(call, keys) : insertText(call, run));
  }
}

/** Presses a key and keeps it down, or lets it go. */
export function holdKey(call: Call, key: string, isDown: boolean): Promise<void> {
  const devices = call.page.part(Devices);
  const value = devices.key(key);
  return sendKeys(call, [{ type: isDown ? 'keyDown' : 'keyUp', value }]);
}

/** Notes the text for the report, and whether the field with the focus takes a password. */
export async function noteTyping(call: Call, text: string): Promise<void> {
  const { frame } = await findFocus(call);
  const { value } = await onDocument(call, frame, 'read', { property: 'typingPassword' });
  call.typed = { text, isPassword: !!value[0] };
}
