// Each test looks for what the test before it left, and for one more kind. It must find what a new context finds, and
// then leaves something itself. A seed chooses the order and the pairs; set ISOLATION_SEED to try others.
import { expect, test, type Page } from 'drivewright';
import { createHash } from 'node:crypto';
import { startSite } from '../../support/site';
import { leftovers, serveLeftovers, type LeftoverSite } from './leftovers';

test.describe.configure({ mode: 'serial' });

const seed = process.env.ISOLATION_SEED ?? '1';

function shuffled(purpose: string) {
  const rank = (name: string) => createHash('sha256').update(`${seed} ${purpose} ${name}`).digest('hex');
  return Object.keys(leftovers).sort((one, other) => rank(one).localeCompare(rank(other)));
}

const [toLeave, toLookFor] = [shuffled('leave'), shuffled('look')];
const inNewContext = new Map<string | undefined, unknown>();
let site: LeftoverSite;
let lastLeft: string | undefined;

async function look(page: Page, name: string) {
  await page.goto(site.origin);
  return leftovers[name]!.look(page, site);
}

async function expectNone(page: Page, names: (string | undefined)[]) {
  for (const name of new Set(names.filter((each) => inNewContext.has(each))))
    expect(await look(page, name!), `${name} after ${lastLeft}, with seed ${seed}`).toEqual(inNewContext.get(name));
}

test.beforeAll(async ({ browser, browserName }) => {
  site = serveLeftovers(await startSite());
  const page = await browser.newPage();
  for (const [name, { only = browserName }] of Object.entries(leftovers))
    if (only === browserName) inNewContext.set(name, await look(page, name));
  await page.close();
});
test.afterAll(() => site.close());

for (const [index, name] of toLeave.entries()) {
  const leftover = leftovers[name]!;
  test(`a test starts clean, and leaves ${name}`, async ({ page }) => {
    await expectNone(page, [lastLeft, toLookFor[index]]);
    lastLeft = inNewContext.has(name) ? name : undefined;
    if (!lastLeft) return;
    await page.goto(site.origin);
    await leftover.leave(page, site);
    if (!leftover.isLate)
      expect(await leftover.look(page, site), `${name} is there`).not.toEqual(inNewContext.get(name));
  });
}

test('the last test starts clean', ({ page }) => expectNone(page, [lastLeft]));
