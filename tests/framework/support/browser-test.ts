// Drivewright's `test`, with a site of its own for each test.
import { test as base } from 'drivewright';
import { startSite, type Site } from './site';

export const test = base.extend<{ site: Site; show: (html: string) => Promise<void> }>({
  site: async ({}, use) => {
    const site = await startSite();
    await use(site);
    await site.close();
  },
  show: async ({ page, site }, use) => {
    await use(async (html) => void (await page.goto(site.html('/', html))));
  },
});

export { expect } from 'drivewright';
