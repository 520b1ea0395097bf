import type * as playwright from '@playwright/test';
import type { CoreDialog } from '../core/events/dialogs';
import type { Page } from './page';
import type { Wrappers } from './wrappers';

/** An `alert`, `confirm`, `prompt` or `beforeunload` dialog. The page stands still until a listener answers it. */
export class Dialog implements playwright.Dialog {
  readonly #core: CoreDialog;
  readonly #wrap: Wrappers;

  constructor(core: CoreDialog, wrap: Wrappers) {
    this.#core = core;
    this.#wrap = wrap;
  }

  /** `unknown` in a browser without BiDi. */
  type(): string {
    return this.#core.info.type;
  }

  message(): string {
    return this.#core.info.message;
  }

  defaultValue(): string {
    return this.#core.info.defaultValue ?? '';
  }

  page(): Page {
    return this.#wrap.page(this.#core.page);
  }

  accept(promptText?: string): Promise<void> {
    return this.#core.answer(true, ['prompt', 'unknown'].includes(this.type()) ? promptText : undefined);
  }

  dismiss(): Promise<void> {
    return this.#core.answer(false);
  }
}
