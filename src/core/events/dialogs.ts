// Gives each dialog to its listeners. With none it is dismissed, unless the test may want to answer it through `driver`.
import { log } from '../../base/log';
import { DrivewrightError } from '../../errors';
import type { DialogInfo } from '../../protocol/connection';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';
import { PageEvent } from './page-event';

const DISMISSED_KEPT = 50;

export class CoreDialog {
  /** Stays unset if `driver` answered it, or its page went away. */
  outcome?: 'accepted' | 'dismissed';
  /** Whether Drivewright answered it because no listener was registered. */
  wasAutoAnswered = false;

  constructor(
    readonly page: CorePage,
    readonly info: DialogInfo,
  ) {}

  async answer(accept: boolean, text?: string): Promise<void> {
    if (this.outcome)
      throw new DrivewrightError(`Cannot ${accept ? 'accept' : 'dismiss'} a dialog that is already handled`);
    this.outcome = accept ? 'accepted' : 'dismissed';
    await this.page.connection.answerDialog(this.page.id, accept, text);
  }
}

/** The dialogs that were dismissed automatically. A page may open any number, so only the latest are kept. */
class DismissedDialogs {
  latest: { info: DialogInfo; time: number }[] = [];
  count = 0;

  add(info: DialogInfo): void {
    this.latest = [{ info, time: Date.now() }, ...this.latest.slice(0, DISMISSED_KEPT - 1)];
    this.count++;
  }

  clear(): void {
    [this.latest, this.count] = [[], 0];
  }
}

export class Dialogs {
  /** Fires for each dialog, like `opened`, but a listener here does not prevent its automatic dismissal. */
  readonly observed = new PageEvent<CoreDialog>();
  readonly dismissed = new DismissedDialogs();
  readonly opened = new PageEvent<CoreDialog>();
  readonly closed = new PageEvent<CoreDialog>();
  private readonly showing = new Map<string, CoreDialog>();
  /** The open dialogs that `driver` may still answer, by tab. The next call on the page dismisses them. */
  private readonly leftForDriver = new Map<string, CoreDialog>();
  private usedDriver = false;

  constructor(private readonly context: CoreContext) {
    context.listen('dialogOpened', (tab, info) => this.offer(tab, info));
    context.listen('dialogClosed', (tab) => this.forget(tab));
    context.listen('tabClosed', (tab) => this.forget(tab));
    context.listen('driverCommand', () => (this.usedDriver = true));
    context.beforeCall.add(({ page }) => this.dismiss(page.id));
  }

  get isAnyLeftForDriver(): boolean {
    return this.leftForDriver.size > 0;
  }

  private offer(tab: string, info: DialogInfo): void {
    const page = this.context.pageOfTab(tab);
    if (!page) return;
    const dialog = new CoreDialog(page, info);
    this.showing.set(tab, dialog);
    this.observed.emit(page, dialog);
    if (this.opened.hasListeners(page)) return this.opened.emit(page, dialog);
    this.leftForDriver.set(tab, dialog);
    if (page.isBusy || !this.usedDriver || info.type === 'beforeunload') this.dismiss(tab);
  }

  private forget(tab: string): void {
    const dialog = this.showing.get(tab);
    this.showing.delete(tab);
    this.leftForDriver.delete(tab);
    if (dialog) this.closed.emit(dialog.page, dialog);
  }

  private dismiss(tab: string): void {
    const dialog = this.leftForDriver.get(tab);
    this.leftForDriver.delete(tab);
    if (!dialog) return;
    const accept = dialog.info.type === 'beforeunload';
    dialog.wasAutoAnswered = true;
    if (!accept) this.dismissed.add(dialog.info);
    dialog.answer(accept).catch(log.api.dropped('the dialog may have gone with its page'));
  }
}
