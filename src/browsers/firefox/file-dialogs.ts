// Firefox reports a file dialog and opens it as well. While that stays open, its input opens no other.
// https://bugzil.la/1999693
import { log } from '../../base/log';
import { closeFileDialogs } from '../../in-page/scripts/firefox/dialogs';
import { BidiFileDialogs } from '../../protocol/bidi/file-dialogs';
import { overBidi } from './privileged';

/** Without system access, dialogs can only be cancelled. `hideCancelledDialogs` hides that event from the page. */
export const cancellingPrefs = { 'remote.bidi.dismiss_file_pickers.enabled': true };

export class FirefoxFileDialogs extends BidiFileDialogs {
  private hiding?: Promise<unknown>;

  hide(): Promise<unknown> {
    return (this.hiding ??= overBidi(this.bidi)
      .then((run) => run(closeFileDialogs))
      .catch(log.protocol.dropped('the preference cancels the dialog instead')));
  }
}
