import type * as playwright from '@playwright/test';
import { requireText } from '../core/actions/fill';
import type { Call } from '../core/calls/call';
import { runCall } from '../core/calls/run-call';
import { Devices } from '../core/input/devices';
import { holdKey, insertText, noteTyping, runsOf, sendKeys, typeRuns } from '../core/input/keyboard';
import { withInput } from '../core/input/send-input';
import type { CorePage } from '../core/page';

/** A single character could be part of a password, so the step's title leaves it out. */
const named = (key: string): string => (key?.length > 1 ? key : '…');

/** The real keyboard. Keys go to whatever has the focus. */
export class Keyboard implements playwright.Keyboard {
  readonly #page: CorePage;

  constructor(page: CorePage) {
    this.#page = page;
  }

  down(key: string): Promise<void> {
    return this.#run(`down(${named(key)})`, {}, (call) => holdKey(call, key, true));
  }

  up(key: string): Promise<void> {
    return this.#run(`up(${named(key)})`, {}, (call) => holdKey(call, key, false));
  }

  press(key: string, options: { delay?: number } = {}): Promise<void> {
    return this.#run(`press(${named(key)})`, options, (call) =>
      sendKeys(call, call.page.part(Devices).chord(key, options.delay)),
    );
  }

  type(text: string, options: { delay?: number } = {}): Promise<void> {
    return this.#run('type(…)', options, async (call) => {
      requireText(text);
      await noteTyping(call, text);
      await typeRuns(call, runsOf(text, options.delay), options.delay);
    });
  }

  insertText(text: string): Promise<void> {
    return this.#run('insertText(…)', {}, async (call) => {
      requireText(text);
      await noteTyping(call, text);
      await insertText(call, text);
    });
  }

  #run(method: string, options: object, body: (call: Call) => Promise<void>): Promise<void> {
    const spec = { title: `keyboard.${method}`, kind: 'action', options, accepts: ['delay'], timeout: 0 } as const;
    return runCall(this.#page, spec, (call) => withInput(call, () => body(call)));
  }
}
