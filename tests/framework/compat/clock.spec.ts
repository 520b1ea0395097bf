import type { Page } from '@playwright/test';
import { expect, needsBidi, test } from './subject';

test.beforeAll(() => needsBidi('no script runs before those of the page'));

const NOON = Date.UTC(2030, 0, 1, 12);
const since = (page: Page) => page.evaluate((noon) => Date.now() - noon, NOON);

test('a paused clock fires timers only when told to, and actions still work', async ({ page, show, noted }) => {
  await page.clock.install({ time: NOON - 60_000 });
  await page.clock.pauseAt(new Date(NOON));
  await show(`<button onclick="setTimeout(() => (this.textContent = 'Done'), 5000)">Go</button><script>
    setInterval(() => Promise.resolve().then(() => note(Date.now() - ${NOON})), 1000);
    clearTimeout(setTimeout(() => note('cleared'), 10));
  </script>`);
  await page.getByRole('button').click();
  await page.clock.runFor(2500);
  await noted(1000, 2000);
  await expect(page.getByRole('button')).toHaveText('Go');
  await page.clock.fastForward('01:00');
  await noted(62_500);
  await expect(page.getByRole('button')).toHaveText('Done');
  await page.evaluate(`var start = performance.now(); requestAnimationFrame(() => note('frame'));
    AbortSignal.timeout(50).onabort = () => note('abort')`);
  await page.clock.runFor(100);
  await noted('frame', 'abort');
  expect(await page.evaluate('Math.round(performance.now() - start)')).toBe(100);
  await page.reload();
  expect(await since(page)).toBe(62_600);
  await page.clock.resume();
  await page.waitForFunction('notes.length');
  expect(await since(page)).toBeGreaterThanOrEqual(63_600);
});

test('a fixed time holds in every frame and tab, while timers run', async ({ page, context, show, site }) => {
  await show(`<iframe src="${site.html('/inner', '<p>').replace(site.origin, site.otherOrigin)}"></iframe>`);
  await context.clock.setFixedTime('2030-01-01T12:00:00Z');
  expect(await page.evaluate(() => new Promise((done) => setTimeout(() => done(Date.now()), 30)))).toBe(NOON);
  expect(
    await page
      .frameLocator('iframe')
      .locator('p')
      .evaluate(() => Date.now()),
  ).toBe(NOON);
  const other = await context.newPage();
  await other.goto(
    site.html('/year', `<script>document.title = Intl.DateTimeFormat('en', { year: 'numeric' }).format()</script>`),
  );
  expect([await other.title(), await other.evaluate(() => new Date())]).toEqual(['2030', new Date(NOON)]);
  await page.clock.setSystemTime(NOON + 1000);
  await expect.poll(() => since(other)).toBeGreaterThan(1000);
  expect(await since(page)).toBeLessThan(60_000);
});

test("bad times and a timer's error are reported", async ({ page, show }) => {
  await page.clock.install({ time: NOON });
  await show(`<script>setTimeout(() => { throw new Error('Spilt tea') }, 600000)</script>`);
  await expect(page.clock.runFor('10:01')).rejects.toThrow('Spilt tea');
  await expect(page.clock.runFor('1h')).rejects.toThrow('only understands');
  await expect(page.clock.runFor(-1)).rejects.toThrow('Negative ticks');
  await expect(page.clock.setSystemTime('teatime')).rejects.toThrow('Invalid date');
  await expect(page.clock.pauseAt(NOON)).rejects.toThrow('to the past');
});
