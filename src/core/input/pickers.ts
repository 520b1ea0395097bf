// Sends keys to an open native picker, such as a `<select>` list, which Firefox's ordinary key input does not reach.
import type { Call } from '../calls/call';
import { ask } from '../engine/client';
import type { CoreFrame } from '../frame';
import { NotYet } from '../calls/retry';
import { Devices } from './devices';
import { isModifier, keyName } from './key-codes';

interface KeyAction {
  type: string;
  value?: string;
}

/** Sends the actions up to and including the first press of a key that is no modifier, and returns the rest. */
export async function sendToPicker({ page }: Call, frame: CoreFrame, actions: object[]): Promise<object[]> {
  const devices = page.part(Devices);
  const isPress = ({ type, value = '' }: KeyAction): boolean => type === 'keyDown' && !isModifier(value);
  const all = actions as KeyAction[];
  const at = all.findIndex(isPress);
  const [before, press, rest] = at < 0 ? [all, undefined, []] : [all.slice(0, at), all[at], all.slice(at + 1)];
  if (before.length) await devices.type(frame, before);
  if (!press?.value) return [];

  const key = keyName(press.value);
  const modifiers = [...devices.heldKeys].filter(isModifier).map(keyName);
  if (await page.connection.pressInPicker?.(page.id, { key, modifiers })) return rest;
  const played = await ask(page, { frame, steps: [] }, 'pressInOpenSelect', { key });
  // `value` is undefined if the page navigated in response to the key, which must then not be sent again.
  if (played instanceof NotYet || played.value === false) await devices.type(frame, [press]);
  return rest;
}
