// Suites build on `page`, `context` and `browser` by overriding them, and by wrapping what they give.
import type { Page } from '@playwright/test';
import { expect, needsBidi, test as base } from './subject';

const watched = base.extend<{ opened: Page[] }>({
  opened: ({}, use) => use([]),
  context: async ({ context, opened }, use) => use(context.on('page', (page) => opened.push(page))),
});
watched('an override of context runs for a test that asks only for page', ({ page, opened }) => {
  expect(opened.map((each) => each === page)).toEqual([true]);
});

const listed = watched.extend({
  context: async ({ context, opened }, use) => {
    opened.push(...context.pages());
    await use(context);
  },
});
listed('an override that lists the pages and listens for more meets each once', ({ page, opened }) => {
  expect(opened.map((each) => each === page)).toEqual([true]);
});

const german = base.extend({
  context: async ({ browser }, use) => {
    needsBidi('there is no locale option');
    const context = await browser.newContext({ locale: 'de-DE' });
    await use(context);
    await context.close();
  },
});
german('page opens in the context that an override has made', async ({ page, context }) => {
  expect([page.context() === context, await page.evaluate('navigator.language')]).toEqual([true, 'de-DE']);
});

const common = base.extend<Record<'contexts' | 'lease' | 'emulation' | 'steps', Page>>({
  contexts: ({ page }, use) => use(page),
  lease: ({ page }, use) => use(page),
  emulation: ({ page }, use) => use(page),
  steps: ({ page }, use) => use(page),
});
common("a suite's fixtures may have everyday names", ({ page, contexts, lease, emulation, steps }) => {
  expect([contexts, lease, emulation, steps].every((each) => each === page)).toBe(true);
});

base('pages, locators and contexts work behind a Proxy, and as a prototype', async ({ page, context, show }) => {
  await show('<title>Teas</title><ul><li><button onclick="note(1)">Buy</button></ul>');
  const forwarding = new Proxy({}, { get: (_own, key) => Reflect.get(page, key) }) as Page;
  for (const wrapped of [new Proxy(page, {}), Object.create(page) as Page, forwarding]) {
    const button = new Proxy(wrapped.getByRole('button'), {});
    await button.click();
    await expect(wrapped).toHaveTitle('Teas');
    await expect(button).toBeVisible();
    await expect(page.locator('li').filter({ has: button })).toHaveCount(1);
  }
  expect(await page.evaluate('notes')).toEqual([1, 1, 1]);
  const proxy = new Proxy(context, {});
  expect([proxy.request === context.request, await proxy.cookies()]).toEqual([true, []]);
});
