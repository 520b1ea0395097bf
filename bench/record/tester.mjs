// Stands in for the person at the recorder. It uses only the mouse and the keyboard, and waits for the page as they would.
import { setTimeout as delay } from 'node:timers/promises';

const KEY_MS = 15;
/** The time in which a person sees what an action did, and moves to the next. */
const GLANCE_MS = 200;
const COVERED_MS = 2000;

export class Tester {
  /** How many assertions were pointed at. */
  assertions = 0;
  #recording;
  /** The window that has the keyboard. */
  #page;

  constructor(recording) {
    this.#recording = recording;
    this.#page = recording.page;
  }

  async #glance() {
    await delay(GLANCE_MS);
    await this.#page.waitForLoadState().catch((error) => {
      if (!this.#page.isClosed()) throw error;
    });
  }

  /** Brings the mouse to an element, and moves the toolbar if that covers it. */
  async #reach(locator) {
    await locator.waitFor();
    await locator.hover({ timeout: COVERED_MS }).catch(async () => {
      await this.#recording.press('Move', this.#page);
      await locator.hover();
    });
  }

  async click(locator) {
    await this.#reach(locator);
    await locator.click();
    await this.#glance();
  }

  async keys(text) {
    await this.#page.keyboard.type(text, { delay: KEY_MS });
  }

  async press(key) {
    await this.#page.keyboard.press(key);
    await this.#glance();
  }

  /** Types over what the field holds. */
  async type(locator, text) {
    await this.click(locator);
    if (await locator.inputValue()) await this.#page.keyboard.press('ControlOrMeta+a');
    await this.keys(text);
  }

  /** WebDriver's mouse cannot reach the list of a `<select>`, so this types the option's name. */
  async choose(locator, option) {
    await this.#reach(locator);
    await locator.focus();
    await this.keys(option);
    await this.#glance();
  }

  /** WebDriver cannot work the system's file dialog, so it hands over the file as that dialog would. */
  async upload(locator, path) {
    await locator.setInputFiles(path);
    await this.#glance();
  }

  async answer(how, locator) {
    this.#page.once('dialog', (dialog) => dialog[how]());
    await this.click(locator);
  }

  async download(locator) {
    const [download] = await Promise.all([this.#page.waitForEvent('download'), this.click(locator)]);
    await download.path();
  }

  /** `work` has to end with what closes the popup. */
  async popup(locator, work) {
    const opener = this.#page;
    [this.#page] = await Promise.all([opener.waitForEvent('popup'), this.click(locator)]);
    await this.#glance();
    await Promise.all([this.#page.waitForEvent('close', { timeout: 30_000 }), work(this.#page)]);
    this.#page = opener;
    await this.#glance();
  }

  /** `kind` is a button of the toolbar. */
  async point(kind, locator) {
    await this.#reach(locator);
    await this.#recording.press(kind, this.#page);
    await locator.click({ force: true });
    this.assertions++;
    await this.#glance();
  }
}
