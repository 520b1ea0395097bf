// `pageLoadStrategy` means nothing to native Playwright, which shows what has to hold under each strategy.
import { expect, test as base } from './subject';

for (const strategy of ['eager', 'none']) {
  const test = base.extend<{ pageLoadStrategy: string }>({ pageLoadStrategy: strategy });

  test(`a journey works with pageLoadStrategy ${strategy}`, async ({ page, site }) => {
    site.route('/slow.js', (_request, response) => setTimeout(() => response.end(), 200));
    site.html('/found', '<script src=/slow.js></script><title>Found</title><h1>Tea</h1>');
    await page.goto(site.html('/', '<script src=/slow.js></script><form action=/found><input name=q></form>'));
    await page.locator('input').fill('tea');
    await page.locator('input').press('Enter');
    await expect(page.locator('h1')).toHaveText('Tea');
    await page.waitForLoadState();
    expect([await page.title(), page.url()]).toEqual(['Found', `${site.origin}/found?q=tea`]);
    await page.goBack();
    await expect(page.locator('input')).toBeVisible();
  });
}
