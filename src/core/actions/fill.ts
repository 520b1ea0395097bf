import { confidentially } from '../../base/log';
import { DrivewrightError, LocatorError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { attempt, onDocument, type Done } from '../engine/operate';
import { Devices } from '../input/devices';
import { editorOutcome, insertAsRealInput, insertWithoutKeys, watchReads } from '../input/editors';
import { newToken, sendGuarded, ignoringUnload, withInput } from '../input/send-input';
import { NotYet, retry } from '../calls/retry';

export function requireText(value: unknown): void {
  if (typeof value !== 'string')
    throw new DrivewrightError(`expected a string, got ${value === null ? 'null' : typeof value}`);
}

/** Selects the content and replaces it. An empty `value` deletes it by pressing `chords`, or else by a command. */
function replace(call: Call, steps: Step[], value: string, chords: string[], force?: boolean): Promise<Done<'fill'>> {
  const devices = call.page.part(Devices);
  const realText = !!call.page.connection.insertText;
  const once = async (): Promise<Done<'fill'> | NotYet> => {
    const token = newToken();
    const filled = await attempt(call, steps, 'fill', {
      value,
      force,
      realText,
      token: chords.length ? token : undefined,
    });
    if (filled instanceof NotYet || !filled.value?.needs) return filled;
    const { place, owners } = filled;
    await watchReads(place.frame, filled.value);
    if (filled.value.needs === 'text') return insertWithoutKeys(call, place.frame, value).then(() => filled);
    const send = (): Promise<void> =>
      devices.type(
        place.frame,
        chords.flatMap((chord) => devices.chord(chord)),
      );
    const { outcome } = await sendGuarded(call, { token, places: [place, ...owners] }, send, true);
    return outcome === 'landed' ? filled : new NotYet('it lost the focus just as the key arrived');
  };
  return retry(call, () => withInput(call, () => confidentially(once)));
}

export async function fill(call: Call, steps: Step[], value: string, force?: boolean): Promise<void> {
  requireText(value);
  const filled = await replace(call, steps, value, ['Delete'], force);
  call.typed = { text: value, isPassword: !!filled.value?.password };
  if (!filled.value?.watched) return;
  const { frame } = filled.place;
  let outcome = await editorOutcome(call, frame);
  if (outcome === 'unchanged' && !value) {
    // A rich-text editor may ignore the Delete key, so try the editing command.
    await replace(call, steps, '', [], force);
    outcome = await editorOutcome(call, frame);
  }
  if (outcome === 'taken') return;

  // This editor keeps its own selection or accepts only real input. So select all, delete and type, as a user would.
  const refusal = new LocatorError('the editor kept its text, even against real keys. Is it read-only?');
  await replace(call, steps, '', ['ControlOrMeta+a', 'Backspace'], force);
  if ((await editorOutcome(call, frame)) === 'unchanged') {
    if (outcome === 'unchanged') throw refusal;
    return;
  }
  if (!value) return;
  const watching = await ignoringUnload(
    call,
    confidentially(() => onDocument(call, frame, 'insertText', { text: value, only: 'watch' })),
  );
  if (watching) await ignoringUnload(call, watchReads(frame, watching.value));
  await withInput(call, () => insertAsRealInput(call, frame, value));
  if (watching?.value.watched && (await editorOutcome(call, frame)) === 'unchanged') throw refusal;
}
