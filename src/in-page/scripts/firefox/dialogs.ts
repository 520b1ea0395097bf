// Dialogs and popups of Firefox's own window, which WebDriver's input cannot reach. Runs in that window.
import { ChromeUtils, Ci, Components, contextOf, create, once, Services } from '../../gecko';

type Popup = (HTMLElement & { state: string }) | null;

/** A link to another program, such as `mailto:`, would bring up a dialog that takes all of the tab's input. */
export function ignoreLinksToPrograms(): void {
  type Module = { nsContentDispatchChooser: { prototype: { handleURI(): Promise<void> } } };
  const chooser = ChromeUtils.importESModule<Module>('resource://gre/modules/ContentDispatchChooser.sys.mjs');
  chooser.nsContentDispatchChooser.prototype.handleURI = () => Promise.resolve();
}

/** Replaces the file dialog with one that is confirmed at once with no file, which the page gets no event for. */
export function closeFileDialogs(): void {
  const createInstance = (type: abstract new () => unknown): unknown =>
    ({
      init() {},
      appendFilter() {},
      appendFilters() {},
      appendRawFilter() {},
      open: (callback: { done(result: number): void }) => callback.done(Ci.nsIFilePicker.returnOK),
      file: null,
      get files() {
        return create('array', Ci.nsIMutableArray).enumerate();
      },
      QueryInterface: ChromeUtils.generateQI(['nsIFilePicker']),
    }).QueryInterface(type);
  once('fileDialog', () => {
    const factory = { createInstance };
    const registrar = Components.manager.QueryInterface(Ci.nsIComponentRegistrar);
    registrar.registerFactory(Services.uuid.generateUUID(), 'Drivewright', '@mozilla.org/filepicker;1', factory);
    return factory;
  });
}

/** Presses a key in the popup of a `<select>` or a date field. Resolves to false if none is shown. */
export async function pressInPopup(
  tab: string,
  { key, modifiers }: { key: string; modifiers: string[] },
): Promise<boolean> {
  const win = contextOf(tab).topChromeWindow;
  const until = async (ms: number, isMet: () => boolean): Promise<boolean> => {
    for (const end = Date.now() + ms; !isMet() && Date.now() < end;)
      await new Promise((done) => win.setTimeout(done, 10));
    return isMet();
  };
  const list = (): Popup => win.document.getElementById('ContentSelectDropdownPopup') as Popup;
  const calendar = (): Popup => win.document.getElementById('DateTimePickerPanel') as Popup;
  // The page calls its picker open before that is shown, and a calendar takes the focus later still.
  const isReady = (): boolean =>
    list()?.state === 'open' ||
    (calendar()?.state === 'open' &&
      !!calendar()?.querySelector('iframe')?.contentDocument?.querySelector('body :focus'));
  if (!(await until(2000, isReady))) return false;

  const keyboard = create('text-input-processor', Ci.nsITextInputProcessor);
  keyboard.beginInputTransactionForTests(win);
  const events = [...modifiers, key].map((name) => new win.KeyboardEvent('', { key: name }));
  for (const event of events) keyboard.keydown(event);
  for (const event of events.reverse()) keyboard.keyup(event);
  if (['Enter', 'Escape'].includes(key) || (key === 'Tab' && list()?.state !== 'closed'))
    await until(500, () => [list(), calendar()].every((popup) => !popup || popup.state === 'closed'));
  return true;
}
