import { DrivewrightError } from '../errors';
import type { DialogInfo } from '../session/wire/wire';
import type { Page } from './page';
import type { Tab } from './tab';

/** An `alert`, `confirm`, `prompt` or `beforeunload` dialog. The page stands still until a listener answers it. */
export class Dialog {
  private answered = false;

  /** @internal */
  constructor(
    private readonly tab: Tab,
    private readonly info: DialogInfo,
  ) {}

  /** `unknown` in a browser without BiDi. */
  type(): string {
    return this.info.type;
  }

  message(): string {
    return this.info.message;
  }

  defaultValue(): string {
    return this.info.defaultValue ?? '';
  }

  page(): Page {
    return this.tab.page;
  }

  accept(promptText?: string): Promise<void> {
    return this.answer(true, ['prompt', 'unknown'].includes(this.type()) ? promptText : undefined);
  }

  dismiss(): Promise<void> {
    return this.answer(false);
  }

  private async answer(accept: boolean, text?: string): Promise<void> {
    if (this.answered)
      throw new DrivewrightError(`Cannot ${accept ? 'accept' : 'dismiss'} a dialog that is already handled`);
    this.answered = true;
    await this.tab.session.wire.answerDialog(this.tab.id, accept, text);
  }
}

/** Gives a dialog to its listeners. With none it is dismissed, unless the test may want to answer it through `driver`. */
export function offerDialog(tab: Tab | undefined, info: DialogInfo): void {
  if (!tab) return;
  const dialog = new Dialog(tab, info);
  if (hasDialogListener(tab)) {
    tab.page.events.emit('dialog', dialog);
    return tab.owner.context.events.emit('dialog', dialog);
  }
  tab.dismissDialog = () => {
    tab.dismissDialog = undefined;
    (info.type === 'beforeunload' ? dialog.accept() : dialog.dismiss()).catch(() => undefined);
  };
  if (tab.busy || !tab.owner.usedDriver || info.type === 'beforeunload') tab.dismissDialog();
}

export function hasDialogListener({ page, owner }: Tab): boolean {
  return page.events.has('dialog') || owner.context.events.has('dialog');
}
