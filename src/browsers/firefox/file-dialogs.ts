// Firefox reports a file dialog and opens it as well. While that stays open, its input opens no other.
import { log } from '../../base/log';
import { BidiFileDialogs } from '../../protocol/bidi/file-dialogs';
import { overBidi } from './wipe';

/** Without system access, dialogs can only be cancelled. `hideCancelledDialogs` keeps the news of that from the page. */
export const cancellingPrefs = { 'remote.bidi.dismiss_file_pickers.enabled': true };

// A dialog that is confirmed with no file closes without any event.
const CLOSE_AT_ONCE = `void (window.drivewrightPicker ??= (() => {
  const picker = {
    init() {}, appendFilter() {}, appendFilters() {}, appendRawFilter() {},
    open: (callback) => callback.done(Ci.nsIFilePicker.returnOK),
    file: null,
    get files() { return Cc['@mozilla.org/array;1'].createInstance(Ci.nsIMutableArray).enumerate(); },
    QueryInterface: ChromeUtils.generateQI(['nsIFilePicker']),
  };
  const factory = { createInstance: (type) => ({ __proto__: picker }).QueryInterface(type) };
  const registrar = Components.manager.QueryInterface(Ci.nsIComponentRegistrar);
  registrar.registerFactory(Services.uuid.generateUUID(), 'Drivewright', '@mozilla.org/filepicker;1', factory);
  return factory;
})())`;

export class FirefoxFileDialogs extends BidiFileDialogs {
  private hiding?: Promise<unknown>;

  hide(): Promise<unknown> {
    return (this.hiding ??= overBidi(this.bidi)
      .then((run) => run(CLOSE_AT_ONCE))
      .catch(log.protocol.dropped('the preference cancels the dialog instead')));
  }
}
