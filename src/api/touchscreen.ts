import type * as playwright from '@playwright/test';
import { tapAt } from '../core/actions/tap';
import { runCall } from '../core/calls/run-call';
import type { CorePage } from '../core/page';

/** A finger, in CSS pixels from the top left of the viewport. It needs the `hasTouch` option. */
export class Touchscreen implements playwright.Touchscreen {
  readonly #page: CorePage;

  constructor(page: CorePage) {
    this.#page = page;
  }

  tap(x: number, y: number): Promise<void> {
    const title = `touchscreen.tap(${x}, ${y})`;
    return runCall(this.#page, { title, kind: 'action' }, (call) => tapAt(call, { x, y }));
  }
}
