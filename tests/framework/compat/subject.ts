// The `test` and `expect` under comparison: native Playwright's when SUBJECT=native, Drivewright's otherwise.
// Both get Playwright's types, because those are the specification.
import type * as playwright from '@playwright/test';
import { createRequire } from 'node:module';
import { siteFixtures, type SiteFixtures } from '../support/site-fixtures';

export const isNative = process.env.SUBJECT === 'native';
const subject: typeof playwright = createRequire(__filename)(isNative ? '@playwright/test' : 'drivewright');

export const expect = subject.expect;

/** Source that defines `busyFor(ms)`, for a frame or an init script. */
export const busyFor = 'var busyFor = (ms) => { for (const end = Date.now() + ms; Date.now() < end; ); };';

/** Pages call `note(text)` to record what happened to them, `watch` to note events, `later` to change, and `busyFor` to hang. */
const notebook = `<script>
  var notes = [];
  var note = (text) => void notes.push(text);
  var later = (change) => setTimeout(change, 200);
  ${busyFor}
  var $ = (selector) => document.querySelector(selector);
  var watch = (selector, types, describe = (event) => event.type) =>
    types.split(' ').forEach((type) => $(selector).addEventListener(type, (event) => note(describe(event))));
</script>`;

type Fixtures = {
  /** Waits until the page's notes are exactly these, then empties them. */
  noted: (...notes: unknown[]) => Promise<void>;
  rightSubject: void;
};

export const test = subject.test.extend<SiteFixtures>(siteFixtures).extend<Fixtures>({
  actionTimeout: 10_000,
  navigationTimeout: 15_000,
  show: async ({ show }, use) => use((html) => show(notebook + html)),
  noted: async ({ page }, use) => {
    await use(async (...notes) => {
      await expect.poll(() => page.evaluate('notes'), { intervals: [20] }).toEqual(notes);
      await page.evaluate('notes.length = 0');
    });
  },
  rightSubject: [
    async ({}, use, { project }) => {
      if (isNative !== (project.name === 'native')) throw new Error('Use SUBJECT=native with --project=native only.');
      await use();
    },
    { auto: true },
  ],
});

/** For calls that can never succeed. */
export const briefly = { timeout: 250 };

export async function timesOut(call: Promise<unknown>) {
  await expect(call).rejects.toHaveProperty('name', 'TimeoutError');
}

/** The call fails without waiting for its timeout, with `fragment` in its message. */
export async function refuses(call: Promise<unknown>, fragment: string | RegExp) {
  await expect(call).rejects.toThrow(fragment);
  await expect(call).rejects.not.toHaveProperty('name', 'TimeoutError');
}

/** The ids of what the locator matches now, in order, joined by spaces. */
export function ids(locator: playwright.Locator) {
  return locator.evaluateAll((elements) => elements.map((element) => element.id).join(' '));
}

/** Each row is a locator and the ids that it has to match. */
export async function finds(...rows: [playwright.Locator, string][]) {
  for (const [locator, expected] of rows) expect.soft(await ids(locator), locator.toString()).toBe(expected);
}

/** A sheet over the whole viewport that notes any click it takes. */
export const cover = `<div id="cover" style="position:fixed;inset:0;background:#0003" onclick="note('cover')"></div>`;

/**
 * Skips the running test over classic WebDriver, which lacks what `reason` names: on every browser, or only on one.
 * In `beforeAll` it skips the group, before a browser is started for the group's options.
 */
export function needsBidi(reason: string, onlyOn: '' | 'chrome' | 'firefox' = '') {
  test.skip(test.info().project.name.endsWith(`${onlyOn}-classic`), `Without BiDi: ${reason}`);
}
