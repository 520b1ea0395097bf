import { DrivewrightError } from '../../errors';
import { supplyFiles } from '../../in-page/scripts/file-input';
import type { FileDialog, FileDialogs } from '../../protocol/features';
import { checkedFiles, type InputFiles } from '../actions/set-input-files';
import type { CoreContext } from '../context';
import type { CoreFrame } from '../frame';
import { CoreHandle } from '../handles/handle';
import type { CorePage } from '../page';
import { PageEvent } from './page-event';

export class FileChoosers {
  readonly opened = new PageEvent<FileDialog>();
  private readonly dialogs: FileDialogs;
  private readonly subscribed: Promise<unknown>;
  private readonly hidden = new Map<CorePage, Promise<unknown>>();

  constructor(context: CoreContext) {
    this.dialogs = context.browser.require('A file chooser').fileDialogs;
    this.subscribed = this.dialogs.on(context.scope, (dialog) => {
      const page = context.pageOfFrame(dialog.frame);
      if (page) this.opened.emit(page, dialog);
    });
  }

  /** From now on, the page's file dialogs fire an event and are not shown. */
  catchIn(page: CorePage): Promise<unknown> {
    if (!this.hidden.has(page)) this.hidden.set(page, this.dialogs.hide(page.scope, page.id));
    return Promise.all([this.subscribed, this.hidden.get(page)]);
  }
}

function sourceOf(page: CorePage, dialog: FileDialog): [frame: CoreFrame, input: string] {
  if (!dialog.element) throw new DrivewrightError('this dialog was not opened by an <input type="file">');
  const frame = page.frame(dialog.frame);
  if (!frame) throw new DrivewrightError('the frame that opened this dialog has gone');
  return [frame, dialog.element];
}

export function inputOf(page: CorePage, dialog: FileDialog): CoreHandle {
  const [frame, input] = sourceOf(page, dialog);
  return CoreHandle.ofNodes(frame, [input])[0] as CoreHandle;
}

export async function chooseFiles(page: CorePage, dialog: FileDialog, given: InputFiles): Promise<void> {
  const { paths, files, count } = await checkedFiles(given);
  const [frame, input] = sourceOf(page, dialog);
  if (count > 1 && !dialog.multiple) throw new DrivewrightError('Non-multiple file input can only accept single file');
  if (files) await frame.realm('page').run(supplyFiles, { elements: [input], args: [files] });
  else await page.connection.setFiles(frame.ref, input, paths);
}
