// The `site` and `show` fixtures, for any `test` that has a `page`.
import { startSite, type Site } from './site';

export type SiteFixtures = { site: Site; show: (html: string) => Promise<void> };

type Use<T> = (value: T) => Promise<void>;
type Needs = { page: { goto(url: string): Promise<unknown> }; site: Site };

export const siteFixtures = {
  site: async ({}, use: Use<Site>) => {
    const site = await startSite();
    await use(site);
    await site.close();
  },
  show: async ({ page, site }: Needs, use: Use<SiteFixtures['show']>) => {
    await use(async (html) => void (await page.goto(site.html('/', html))));
  },
};
