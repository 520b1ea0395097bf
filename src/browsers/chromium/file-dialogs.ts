import type { Scope } from '../../base/scope';
import { BidiFileDialogs } from '../../protocol/bidi/file-dialogs';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import { devtools } from './devtools';

export class ChromiumFileDialogs extends BidiFileDialogs {
  constructor(
    bidi: Bidi,
    private readonly tree: FrameTree,
  ) {
    super(bidi);
  }

  /** Chromium reports a file dialog but also shows it, unless DevTools intercepts it. */
  hide(scope: Scope, tab: string): Promise<unknown> {
    const intercept = (enabled: boolean): Promise<unknown> =>
      devtools(this.bidi, 'Page.setInterceptFileChooserDialog', { enabled }, tab);
    scope.add(() => this.tree.isTab(tab) && intercept(false));
    return intercept(true);
  }
}
