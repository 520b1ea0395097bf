// For tests that look at what earlier ones left behind: they need the same origins.
import { test as base } from 'drivewright';
import type { WebDriver } from 'selenium-webdriver';
import { startSite, type Site } from '../../support/site';

export const test = base.extend<object, { sharedSite: Site }>({
  sharedSite: [
    async ({}, use) => {
      const site = await startSite();
      site.html('/', '<title>Home</title>');
      await use(site);
      await site.close();
    },
    { scope: 'worker' },
  ],
});

export const sessionId = async (driver: WebDriver) => (await driver.getSession()).getId();

export { expect } from 'drivewright';
