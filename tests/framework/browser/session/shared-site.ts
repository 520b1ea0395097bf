// For tests that look at what earlier ones left behind: they need the same origins.
import { test as base } from 'drivewright';
import type { WebDriver } from 'selenium-webdriver';
import { startSite, type Site } from '../../support/site';

/** It ends with the worker. A worker fixture would give these tests a worker and a browser of their own. */
let site: Site | undefined;

export const test = base.extend<{ sharedSite: Site }>({
  sharedSite: async ({}, use) => {
    site ??= await startSite();
    site.html('/', '<title>Home</title>');
    await use(site);
  },
});

export const sessionId = async (driver: WebDriver) => (await driver.getSession()).getId();

export { expect } from 'drivewright';
