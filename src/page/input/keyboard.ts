import type { FrameRef } from '../../session/wire/wire';
import type { Call } from '../call/call';
import { runCall } from '../call/run-call';
import { innermostFrame } from '../engine/frames';
import { onDocument } from '../engine/operate';
import { retry } from '../retry';
import type { Tab } from '../tab';
import { hasKey } from './key-codes';
import { tolerateLeaving, withInput } from './send-input';

/** Long text goes in pieces, so that a call that is cut short stops typing soon. */
const PIECE = 50;

/** Splits text into runs that have keys and runs that have none. With a delay, each character is a run. */
export function runsOf(text: string, delay?: number): string[] {
  return text.match(delay ? /./gsu : new RegExp(`[ -~\\n\\r]{1,${PIECE}}|.`, 'gsu')) ?? [];
}

export function keysFor(tab: Tab, run: string, delay?: number): object[] | undefined {
  return hasKey(run[0] ?? '') ? [...run].flatMap((character) => tab.devices.chord(character, delay)) : undefined;
}

async function focusedFrame(call: Call): Promise<FrameRef> {
  return (await retry(call, () => innermostFrame(call.tab))).frame;
}

async function sendKeys(call: Call, actions: object[]): Promise<void> {
  const { devices, top } = call.tab;
  await tolerateLeaving(call, devices.type(devices.addressesFrames ? await focusedFrame(call) : top, actions));
}

async function insertText(call: Call, text: string): Promise<void> {
  await onDocument(call, await focusedFrame(call), 'insertText', { text });
}

/** Types into whatever has the focus. The caller holds the input. */
export async function typeRuns(call: Call, runs: string[], delay?: number): Promise<void> {
  for (const run of runs) {
    call.signal.throwIfAborted();
    const keys = keysFor(call.tab, run, delay);
    await (keys ? sendKeys(call, keys) : insertText(call, run));
  }
}

/** The real keyboard. Keys go to whatever has the focus. */
export class Keyboard {
  /** @internal */
  constructor(private readonly tab: Tab) {}

  /** Presses a key and keeps it down. */
  down(key: string): Promise<void> {
    return this.run(`down(${named(key)})`, {}, (call) => {
      const value = this.tab.devices.key(key);
      this.tab.devices.heldKeys.add(value);
      return sendKeys(call, [{ type: 'keyDown', value }]);
    });
  }

  up(key: string): Promise<void> {
    return this.run(`up(${named(key)})`, {}, (call) => {
      const value = this.tab.devices.key(key);
      this.tab.devices.heldKeys.delete(value);
      return sendKeys(call, [{ type: 'keyUp', value }]);
    });
  }

  /** Presses a key or a chord, such as `Enter` or `ControlOrMeta+a`. */
  press(key: string, options: { delay?: number } = {}): Promise<void> {
    return this.run(`press(${named(key)})`, options, (call) =>
      sendKeys(call, this.tab.devices.chord(key, options.delay)),
    );
  }

  /** Types key by key. A character without a key is inserted as text. */
  type(text: string, options: { delay?: number } = {}): Promise<void> {
    return this.run('type(…)', options, async (call) => {
      await this.noteTyping(call, text);
      await typeRuns(call, runsOf(text, options.delay), options.delay);
    });
  }

  /** Inserts text with an `input` event and no key events. */
  insertText(text: string): Promise<void> {
    return this.run('insertText(…)', {}, async (call) => {
      await this.noteTyping(call, text);
      await insertText(call, text);
    });
  }

  private async noteTyping(call: Call, text: string): Promise<void> {
    const { value } = await onDocument(call, await focusedFrame(call), 'read', { property: 'typingPassword' });
    call.typed = { text, isPassword: !!value[0] };
  }

  private run(method: string, options: object, body: (call: Call) => Promise<void>): Promise<void> {
    const spec = { title: `keyboard.${method}`, kind: 'action', options, accepts: ['delay'], timeout: 0 } as const;
    return runCall(this.tab, spec, (call) => withInput(call, () => body(call)));
  }
}

/** A single character could be part of a password. */
const named = (key: string): string => (key?.length > 1 ? key : '…');
