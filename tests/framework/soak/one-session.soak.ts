// Many sign-ins on one session. Each appends its time, with the reset before it, and memory figures to SOAK_FILE.
import { appendFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { megabytes } from '../../../bench/memory.mjs';
import { expect, sessionId, test } from '../browser/session/shared-site';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

let firstSession = '';
let lastEnd = 0;

test.beforeAll(async ({ driver, sharedSite }) => {
  sharedSite.html(
    '/',
    `<form action="/account" onsubmit="localStorage.seen = 1"><label>Name <input name="name"></label><button>Sign in</button></form>`,
  );
  sharedSite.html('/account', '<h1>Welcome</h1>', { 'set-cookie': 'session=1' });
  firstSession = await sessionId(driver);
  lastEnd = performance.now();
});

for (let index = 0; index < Number(process.env.SOAK_TESTS); index++) {
  test(`sign-in ${index}`, async ({ page, driver, sharedSite }) => {
    await page.goto(sharedSite.origin);
    expect(await driver.executeScript('return document.cookie + localStorage.length')).toBe('0');
    await page.getByLabel('Name').fill(`user ${index}`);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await expect(page.getByRole('heading')).toHaveText('Welcome');
    expect(await sessionId(driver)).toBe(firstSession);

    const ms = performance.now() - lastEnd;
    sharedSite.requests.length = 0;
    collectGarbage();
    const { heapUsed, rss } = process.memoryUsage();
    const tree = index % 5 || process.platform !== 'linux' ? undefined : megabytes([process.pid]);
    const sample = { ms, heap: heapUsed / 2 ** 20, rss: rss / 2 ** 20, tree };
    appendFileSync(process.env.SOAK_FILE!, `${JSON.stringify(sample)}\n`);
    lastEnd = performance.now();
  });
}
