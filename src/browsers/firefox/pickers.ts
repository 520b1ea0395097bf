// Firefox makes up WebDriver's keys inside the page's process. The popups of `<select>` and of date fields belong to the
// browser's own window and never see those, so their keys are made up there.
import { ignoreCodes } from '../../protocol/classify-error';
import type { PickerKey } from '../../protocol/connection';
import { FIND_TAB } from './privileged';

const PRESS = `async (tab, init) => {
  const win = (${FIND_TAB})(tab).topChromeWindow;
  const until = async (ms, isMet) => {
    for (const end = Date.now() + ms; !isMet() && Date.now() < end; ) await new Promise((done) => win.setTimeout(done, 10));
    return isMet();
  };
  const [list, calendar] = ['ContentSelectDropdownPopup', 'DateTimePickerPanel'].map((id) => () => win.document.getElementById(id));
  // The page calls its picker open before that is shown, and a calendar takes the focus later still.
  const isReady = () =>
    list()?.state === 'open' ||
    (calendar()?.state === 'open' && !!calendar().querySelector('iframe')?.contentDocument.querySelector('body :focus'));
  if (!(await until(2000, isReady))) return false;

  const keyboard = Cc['@mozilla.org/text-input-processor;1'].createInstance(Ci.nsITextInputProcessor);
  keyboard.beginInputTransactionForTests(win);
  const events = [...init.modifiers, init.key].map((key) => new win.KeyboardEvent('', { key }));
  for (const event of events) keyboard.keydown(event);
  for (const event of events.reverse()) keyboard.keyup(event);
  if (['Enter', 'Escape'].includes(init.key) || (init.key === 'Tab' && list()?.state !== 'closed'))
    await until(500, () => [list(), calendar()].every((popup) => !popup || popup.state === 'closed'));
  return true;
}`;

/** `run` evaluates in the privileged context. Resolves to false without access to that, or if no picker is shown. */
export async function pressInPicker(
  run: (expression: string) => Promise<unknown>,
  tab: string,
  key: PickerKey,
): Promise<boolean> {
  const pressing = run(`(${PRESS})(...${JSON.stringify([tab, key])})`);
  return (await pressing.catch(ignoreCodes('unsupported operation'))) === true;
}
