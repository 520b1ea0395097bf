// Options that hold from a browser's start, so that each set of them costs a new one. This file sorts after the others,
// which spares a start on the way back to the usual options.
import { devices } from '@playwright/test';
import { once } from 'node:events';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { makeCertificate } from '../support/certificate';
import { guarded } from '../support/echo';
import { expect, needsBidi, test } from './subject';

test.describe(() => {
  const { defaultBrowserType: _, ...desktop } = devices['Desktop Firefox'];
  test.use({ ...desktop, ignoreHTTPSErrors: true, httpCredentials: { username: 'ann', password: 'tea' } });
  test.beforeAll(() => needsBidi('requests cannot be seen, and there are no commands for passwords'));

  test('a response over TLS tells its certificate', async ({ page }, info) => {
    const server = createServer(makeCertificate(info.outputPath()), (_request, reply) => reply.end('x'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const response = await page.goto(`https://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const { validFrom = 0, validTo = 0, ...names } = (await response?.securityDetails()) ?? {};
    server.close().closeAllConnections();
    expect(names).toEqual({ issuer: 'test', subjectName: 'test', protocol: 'TLS 1.3' });
    expect(validTo - validFrom).toBe(2 * 24 * 60 * 60);
  });

  test('a desktop device signs in where a server asks', async ({ page, site }) => {
    expect((await page.goto(site.route('/', guarded)))?.status()).toBe(200);
    expect(await page.evaluate('[navigator.userAgent, screen.width]')).toEqual([desktop.userAgent, 1920]);
    site.route('/never', (request, response) => guarded({ ...request, headers: {} } as never, response));
    expect((await page.goto(`${site.otherOrigin}/never`))?.status()).toBe(401);
  });
});

// `pageLoadStrategy` means nothing to native Playwright, which shows what has to hold under each strategy.
for (const strategy of ['eager', 'none']) {
  const loading = test.extend<{ pageLoadStrategy: string }>({ pageLoadStrategy: strategy });

  loading(`a journey works with pageLoadStrategy ${strategy}`, async ({ page, site }) => {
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
