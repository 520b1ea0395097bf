// Keys for an open native picker, in a browser whose ordinary input passes it by.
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

/** Sends the actions as far as their first whole key, and returns the rest. */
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
  // The value is missing if the page has answered the key by leaving.
  if (played instanceof NotYet || played.value === false) await devices.type(frame, [press]);
  return rest;
}
