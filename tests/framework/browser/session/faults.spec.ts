// Each test breaks its browser for real. Each also begins by showing that the fault before it left no trace.
import { processes, sessionProcesses } from '../../support/processes';
import { expect, test } from './shared-site';

test.describe.configure({ mode: 'serial' });

test.beforeEach(async ({ page, driver, sharedSite }) => {
  await page.goto(sharedSite.html('/button', `<button onclick="document.title = 'Works'">Press</button>`));
  expect(await page.evaluate('document.cookie')).toBe('');
  await page.getByRole('button').click();
  expect(await driver.getTitle()).toBe('Works');
  await page.evaluate('document.cookie = "left=over"');
});

/** The calls in these tests have no timeout, so only noticing the fault can end them. */
async function isLost(call: Promise<unknown>, cause: string | RegExp = '') {
  await expect(call).rejects.toMatchObject({
    name: 'SessionError',
    message: expect.stringMatching(/session was lost: /),
  });
  await expect(call).rejects.toThrow(cause);
}

test('the browser is killed', async ({ page, driver }) => {
  const waiting = page.getByText('Never').click();
  process.kill(sessionProcesses().browser, 'SIGKILL');
  await isLost(waiting);
  await isLost(driver.getTitle());
});

test('the driver is killed, and its browser goes too', async ({ page }) => {
  const waiting = page.getByText('Never').click();
  const { driver } = sessionProcesses();
  process.kill(driver, 'SIGKILL');
  await isLost(waiting);
  await expect.poll(() => processes().filter(({ group }) => group === driver)).toEqual([]);
});

test('the driver is frozen', async ({ page, driver }) => {
  process.kill(sessionProcesses().driver, 'SIGSTOP');
  await Promise.all([isLost(page.getByText('Never').click(), 'driver is frozen'), isLost(driver.getTitle(), 'frozen')]);
});

test('a tab crashes', async ({ page, browserName }) => {
  const waiting = page.evaluate('new Promise(() => {})');
  await page.title();
  const crash = browserName === 'chromium' ? 'chrome://crash' : 'about:crashcontent';
  await Promise.all([isLost(waiting, /tab crashed|connection to it closed/), page.goto(crash).catch(() => undefined)]);
});

test('a page spins for ever', async ({ page }) => {
  await page.evaluate('document.querySelector("button").onclick = () => { for (;;); }');
  await expect(page.getByRole('button').click({ timeout: 500 })).rejects.toThrow('the page does not respond');
});

test('a navigation never answers', async ({ page, sharedSite }) => {
  const never = sharedSite.route('/never', () => undefined);
  await expect(page.goto(never, { timeout: 500 })).rejects.toThrow('a navigation is waiting for its response');
});

test('the test quits the driver', async ({ page, driver }) => {
  await driver.quit();
  await isLost(page.title(), 'the test called driver.quit()');
});

test('the test closes the last window', async ({ page, driver }) => {
  await driver.close();
  await isLost(page.title(), 'the test closed its last window');
});

test('one browser is left after all that', () => {
  const drivers = processes().filter(({ parent, command }) => parent === process.pid && /driver --port/.test(command));
  expect(drivers).toHaveLength(1);
});
