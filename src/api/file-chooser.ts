import type * as playwright from '@playwright/test';
import type { InputFiles } from '../core/actions/set-input-files';
import { runCall, type WaitOptions } from '../core/calls/run-call';
import { chooseFiles, inputOf } from '../core/events/file-choosers';
import type { FileDialog } from '../protocol/features';
import { coreOf } from './core-of';
import type { ElementHandle } from './element-handle';
import type { Page } from './page';
import type { Wrappers } from './wrappers';

/** The dialog that a file input opens. */
export class FileChooser implements playwright.FileChooser {
  readonly #page: Page;
  readonly #dialog: FileDialog;
  readonly #wrap: Wrappers;
  #element?: ElementHandle;

  constructor(page: Page, dialog: FileDialog, wrap: Wrappers) {
    this.#page = page;
    this.#dialog = dialog;
    this.#wrap = wrap;
  }

  page(): Page {
    return this.#page;
  }

  element(): ElementHandle {
    return (this.#element ??= this.#wrap.element(inputOf(coreOf(this.#page), this.#dialog)));
  }

  isMultiple(): boolean {
    return this.#dialog.multiple;
  }

  setFiles(files: InputFiles, options: WaitOptions & { noWaitAfter?: boolean } = {}): Promise<void> {
    const spec = { title: 'setFiles', kind: 'action', options, accepts: ['noWaitAfter'] } as const;
    return runCall(coreOf(this.#page), spec, ({ page }) => chooseFiles(page, this.#dialog, files));
  }
}
