import { expect, refuses, test } from './subject';

test.describe.configure({ mode: 'serial' });

test('only Chromium has CDP sessions, with commands and events', async ({ page, context, browserName, site }) => {
  if (browserName !== 'chromium')
    return refuses(context.newCDPSession(page), /CDP session in Firefox is not supported/);
  const client = await context.newCDPSession(page);
  const [urls, methods] = [[] as string[], new Set<string>()];
  client.on('Network.requestWillBeSent', ({ request }) => urls.push(request.url));
  client.on('event', ({ method }) => methods.add(method));
  await client.send('Network.enable');
  const url = site.html('/', '<title>Shop</title>');
  await page.goto(url);
  await expect.poll(() => urls).toContain(url);
  expect(methods).toContain('Network.requestWillBeSent');
  expect((await client.send('Runtime.evaluate', { expression: 'document.title' })).result.value).toBe('Shop');
  await refuses(client.send('No.such' as never), /Protocol error \(No\.such\)/);
  await refuses(context.newCDPSession({} as never), /Page or (a )?Frame/);

  await client.send('Emulation.setTimezoneOverride', { timezoneId: 'Asia/Tokyo' });
  expect(await page.evaluate('new Date(0).getHours()')).toBe(9);
  await client.detach();
  await refuses(client.send('Network.enable'), 'closed');
  await refuses(client.detach(), 'closed');

  const tab = await context.newPage();
  const second = await context.newCDPSession(tab);
  await Promise.all([new Promise((resolve) => second.once('close', resolve)), tab.close()]);
  await expect(page).toHaveTitle('Shop');
});

for (const turn of ['first', 'second']) {
  test(`what a session changes ends with the ${turn} test`, async ({ page, context, browser, browserName, site }) => {
    if (browserName !== 'chromium') return refuses(browser.newBrowserCDPSession(), 'Only Chrome and Edge');
    const url = site.html('/', 'Home');
    const look = async () => {
      await page.goto(url);
      return page.evaluate(async () => [
        innerWidth,
        navigator.userAgent === 'Robot',
        'injected' in window,
        await fetch('/blocked').then(({ status }) => status, String),
        (await navigator.permissions.query({ name: 'geolocation' })).state === 'granted',
      ]);
    };
    expect(await look()).toEqual([1280, false, false, 404, false]);

    const [client, whole] = [await context.newCDPSession(page), await browser.newBrowserCDPSession()];
    expect((await whole.send('Browser.getVersion')).product).toContain(browser.version());
    const { browserContextIds } = await whole.send('Target.getBrowserContexts');
    const browserContextId = browserContextIds[0];
    await whole.send('Browser.grantPermissions', { permissions: ['geolocation'], browserContextId });
    await client.send('Emulation.setDeviceMetricsOverride', {
      width: 500,
      height: 500,
      deviceScaleFactor: 1,
      mobile: false,
    });
    await client.send('Emulation.setUserAgentOverride', { userAgent: 'Robot' });
    await client.send('Page.enable');
    await client.send('Page.addScriptToEvaluateOnNewDocument', { source: 'injected = 1' });
    await client.send('Network.enable');
    await client.send('Network.setBlockedURLs', { urls: ['*/blocked'] });
    expect(await look()).toEqual([500, true, true, 'TypeError: Failed to fetch', true]);
  });
}

test('a CDP command ends at its timeout or signal', async ({ page, context, browserName }) => {
  if (browserName !== 'chromium') return refuses(context.newCDPSession(page), /not supported/);
  const client = await context.newCDPSession(page);
  const endless = { expression: 'new Promise((resolve) => (window.kept = resolve))', awaitPromise: true };
  await expect(client.send('Runtime.evaluate', endless, { timeout: 50 })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  const controller = new AbortController();
  const sent = client.send('Runtime.evaluate', endless, { signal: controller.signal });
  controller.abort();
  await expect(sent).rejects.toMatchObject({ name: 'AbortError' });
  await client.detach();
});
