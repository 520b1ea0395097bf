// Overrides of `context` from both releases: in 0.1.0 one could ask for `page`, and since 0.2.0 one decides where `page` opens.
import { expect, test } from '../support/project';

const suite = `import { PageObject, expect, mergeTests, test as base, withPages } from 'drivewright';
  const name = (page, title) => page.evaluate((title) => void (document.title += title), title);
  const isOneTab = async (page, context, driver, title) => {
    expect([page.context() === context, ...context.pages().map((each) => each === page)]).toEqual([true, true]);
    expect([await page.title(), await driver.getTitle()]).toEqual([title, title]);
  };

  const direct = base.extend({
    context: async ({ /* browser, */ context, page: tab }, use) => { await name(tab, 'direct'); await use(context); },
  });
  direct('asks for page', ({ context, page, driver }) => isOneTab(page, context, driver, 'direct'));
  direct('a new page is another tab', async ({ page, context }) => expect(await context.newPage()).not.toBe(page));
  direct('page alone has a browser', ({ page }) => expect(page.context().browser().isConnected()).toBe(true));

  class Shop extends PageObject {}
  const indirect = withPages(base, { shop: Shop })
    .extend({ page: async ({ page }, use) => { await name(page, 'page,'); await use(page); } })
    .extend({ async context({ shop, context }, use) { await name(shop.page, 'shop'); await use(context); } })
    .extend({ context: [({ context }, use) => use(context), { box: true }] });
  indirect('asks for a page object', ({ page, context, driver }) => isOneTab(page, context, driver, 'page,shop'));

  const ofPage = base.extend({ context: ({ page }, use) => use(page.context()) });
  ofPage('takes the context of page', ({ page, context, driver }) => isOneTab(page, context, driver, ''));

  base.describe(() => {
    base.use({ context: async ({ page, context }, use) => { await name(page, 'used'); await use(context); } });
    base('is given to use', ({ page, context, driver }) => isOneTab(page, context, driver, 'used'));
  });

  const german = {
    context: async ({ browser: page, viewport: { page: _ } }, use) => {
      const context = await page.newContext({ locale: 'de-DE' });
      await use(context);
      await context.close();
    },
  };
  const isGerman = async ({ page }) => expect(await page.evaluate('navigator.language')).toBe('de-DE');
  base.extend(german)('makes a context for page', isGerman);
  direct.extend(german)('replaces one that asks for page', isGerman);
  mergeTests(direct, base.extend(german))('is merged over one that asks for page', isGerman);
  mergeTests(direct, base.extend({ context: ({ context }, use) => use(context) }))('is merged', ({ page, context, driver }) =>
    isOneTab(page, context, driver, 'direct'));`;

test('an override of context may ask for page, or give it a context, under both commands', async ({ project }) => {
  project.useLightChrome();
  project.configure({ reporter: 'list' });
  project.write({ 'overrides.spec.ts': suite });
  for (const run of [() => project.runTests(), () => project.runCommand(['test'])])
    expect(await run()).toEqual({ exitCode: 0, output: expect.stringContaining('10 passed') });
});
