// Drivewright's types and Playwright's are accepted for each other, and code typed against each release compiles.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { releasedFile, releases } from '../released';
import { expect, repoRoot, test } from '../support/project';
import { passed, typeCheck } from '../support/type-check';

const SHARED =
  `Page Locator BrowserContext Browser BrowserType Frame FrameLocator ElementHandle JSHandle Keyboard Mouse Dialog Download
  FileChooser Request Response Route ConsoleMessage WebError Worker WebSocket CDPSession Cookie TestInfo FullConfig
  PlaywrightTestConfig LaunchOptions BrowserContextOptions`.split(/\s+/);

const suite = `
  import * as playwright from '@playwright/test';
  import * as ours from 'drivewright';
  import { createBdd, test as bdd } from 'playwright-bdd';

  ${SHARED.map((name) => `export const same${name} = (a: ours.${name}, b: playwright.${name}) => ([a, b] = [b, a]);`).join('\n')}

  export const launchers: playwright.BrowserType[] = [ours.chromium, ours.firefox, ours.webkit];
  declare function helper(page: playwright.Page, context: playwright.BrowserContext, browser: playwright.Browser): playwright.Locator;
  class Shop extends ours.PageObject {}

  ours.test('gives what a Playwright helper takes', async ({ page, context, browser, isMobile }) => {
    const found: ours.Locator = helper(page, context, browser);
    await ours.expect(found, String(isMobile)).toHaveText('a');
    await ours.expect(new ours.Table(found)).toHaveRows(1);
    const link = await page.waitForSelector('a');
    const handle: playwright.ElementHandle<HTMLAnchorElement> = link;
    const address: string = await page.evaluate((element) => element.href, link);
    (await link.contentFrame())?.url();
    // @ts-expect-error
    await page.getByRole('button').fill(1);
    // @ts-expect-error
    await ours.expect(page).toHaveRows(1);
  });
  playwright.test('gives what our classes take', ({ page }) => void new Shop(page).page.locator('a'));

  const base: playwright.TestType<
    playwright.PlaywrightTestArgs & playwright.PlaywrightTestOptions,
    playwright.PlaywrightWorkerArgs & playwright.PlaywrightWorkerOptions
  > = ours.test;
  createBdd(ours.mergeTests(bdd, ours.test)).Given('a shop', ({ page, driver }) => new Shop(page).open());
  const config: playwright.PlaywrightTestConfig = { use: { hasTouch: true, launchOptions: { slowMo: 5 } } };
  ours.defineConfig(config, { projects: [{ use: { ...ours.devices['Pixel 7'], gridUrl: 'http://grid' } }] });
  ours.defineConfig<{ shop: string }>({ use: { shop: 'a' } });
  // @ts-expect-error
  ours.defineConfig({ use: { isolation: 'never' } });
`;

test("a suite that mixes our types with Playwright's compiles, and so does one typed against each release", async ({
  project,
}) => {
  project.install('playwright-bdd');
  project.write({
    'tsconfig.json': readFileSync(join(repoRoot, 'templates/tsconfig.json')),
    'mixed.ts': suite,
    ...Object.fromEntries(releases.map((release) => [`${release}.ts`, releasedFile(release, 'typed.ts.txt')])),
  });
  expect(await typeCheck(project)).toEqual(passed);
});
