import { expect, finds, refuses, test } from './subject';

const teas = `<ul id=list>
  <li id=a class=tea>Green <button id=a1>Buy</button></li>
  <li id=b class=tea data-testid=sold>Black <em id=b1>Sold out</em></li>
  <li id=c>Mint <button id=c1>Buy now</button></li>
  <li id=d hidden>Old</li></ul><button id=e>Buy</button>`;

test('CSS and XPath, named or guessed', async ({ page, show }) => {
  await show(teas);
  await finds(
    [page.locator('li.tea'), 'a b'],
    [page.locator('css=ul > li:nth-child(3)'), 'c'],
    [page.locator('#e, em'), 'b1 e'],
    [page.locator('//li[button]'), 'a c'],
    [page.locator('(//button)[last()]'), 'e'],
    [page.locator('xpath=//em/..'), 'b'],
    [page.locator('em').locator('..'), 'b'],
    [page.locator('#list').locator('//button'), 'a1 c1'],
    [page.locator('#list').locator(':scope > .tea'), 'a b'],
  );
});

test("Playwright's selector engines and pseudo-classes", async ({ page, show }) => {
  await show(teas);
  await finds(
    [page.locator('text=buy'), 'a1 c1 e'],
    [page.locator('text="Buy"'), 'a1 e'],
    [page.locator('"Buy now"'), 'c1'],
    [page.locator('text=/sold/i'), 'b1'],
    [page.locator('id=c'), 'c'],
    [page.locator('data-testid=sold'), 'b'],
    [page.locator('role=button[name="Buy now"]'), 'c1'],
    [page.locator('li >> text=Buy >> nth=-1'), 'c1'],
    [page.locator('*css=li >> text=Sold'), 'b'],
    [page.locator('li >> visible=false'), 'd'],
    [page.locator('li:visible'), 'a b c'],
    [page.locator('li:has-text("mint")'), 'c'],
    [page.locator('li :text("buy")'), 'a1 c1'],
    [page.locator('button:text-is("Buy")'), 'a1 e'],
    [page.locator('button:text-matches("N.W", "i")'), 'c1'],
    [page.locator('li:has(em)'), 'b'],
    [page.locator(':nth-match(button, 2)'), 'c1'],
    [page.locator('button:below(#list)'), 'e'],
  );
});

test('chaining and filtering', async ({ page, show }) => {
  await show(teas);
  const [items, buttons] = [page.locator('li'), page.getByRole('button')];
  await finds(
    [items.getByRole('button'), 'a1 c1'],
    [items.locator(buttons), 'a1 c1'],
    [items.filter({ hasText: 'BLACK' }), 'b'],
    [items.filter({ hasText: /^(Green|Mint)/ }), 'a c'],
    [items.filter({ hasNotText: 'Buy' }), 'b d'],
    [items.filter({ has: buttons }), 'a c'],
    [items.filter({ hasNot: buttons, visible: true }), 'b'],
    [items.filter({ visible: false }), 'd'],
    [items.filter({ has: buttons }).filter({ hasNotText: /now/ }).getByText('Buy'), 'a1'],
    [page.locator('li', { has: buttons, hasText: 'Mint' }), 'c'],
    [page.locator('ul').locator('li', { hasNot: buttons, hasNotText: /^Old/ }), 'b'],
  );
});

test('and, or, first, last and nth', async ({ page, show }) => {
  await show(teas);
  const items = page.locator('li');
  await finds(
    [items.and(page.getByTestId('sold')), 'b'],
    [page.locator('#e').or(page.locator('em')), 'b1 e'],
    [items.or(page.locator('.tea')).or(page.locator('table')), 'a b c d'],
    [items.first(), 'a'],
    [items.last(), 'd'],
    [items.nth(2).locator('button'), 'c1'],
    [items.nth(-2), 'c'],
    [items.nth(9), ''],
  );
});

test('visible and within', async ({ page, show }) => {
  await show(teas);
  await finds([page.locator('li').visible(), 'a b c'], [page.getByRole('button').within(page.locator('li')), 'a1 c1']);
});

test('all and count read the page as it is now, and a locator never goes stale', async ({ page, show }) => {
  await show('<ul><li>One<li>Two</ul>');
  const items = await page.locator('li').all();
  expect(items).toHaveLength(2);
  await page.locator('ul').evaluate((list) => (list.innerHTML = '<li>Three<li>Four<li>Five'));
  expect(await items[1]!.textContent()).toBe('Four');
  expect(await page.locator('li').count()).toBe(3);
  expect(await page.locator('table').count()).toBe(0);
  expect(await page.locator('table').all()).toEqual([]);
});

test('a locator describes itself', async ({ page, show }) => {
  await show(teas);
  const buy = page.locator('li').first().getByRole('button', { name: 'Buy' });
  expect(buy.toString()).toBe(`locator('li').first().getByRole('button', { name: 'Buy' })`);
  expect(buy.description()).toBeNull();
  expect(buy.describe('Buy green').description()).toBe('Buy green');
  expect(buy.page()).toBe(page);
  await finds([buy.describe('Buy "green" >> tea'), 'a1'], [page.locator('#c').describe('Mint').locator('*'), 'c1']);
});

test('everything but XPath goes into open shadow roots', async ({ page, show, noted }) => {
  await show(`<div id=host><template shadowrootmode=open><label>Code <input id=a></label>
      <p><template shadowrootmode=open><button id=b onclick="note('deep')">Deep</button></template></p>
    </template></div><div><template shadowrootmode=closed><button id=c>Shut</button></template></div>`);
  await finds([page.locator('#host button'), 'b'], [page.getByRole('button'), 'b'], [page.locator('//button'), '']);
  await page.getByLabel('Code').fill('42');
  await page.getByLabel('Code').pressSequentially('7');
  await expect(page.locator('input')).toHaveValue('427');
  await expect(page.locator('input')).toBeFocused();
  await page.getByText('Deep').click();
  await noted('deep');
});

test('an ambiguous locator fails at once and touches nothing', async ({ page, show, noted }) => {
  await show(`<input onfocus="note('first')"><input onfocus="note('second')">`);
  const both = page.locator('input');
  for (const call of [
    () => both.click(),
    () => both.fill('x'),
    () => both.inputValue(),
    () => both.isVisible(),
    () => both.waitFor(),
    () => both.evaluate((input) => input.focus()),
    () => expect(both).toBeVisible(),
    () => expect(both).not.toHaveValue('x'),
  ])
    await refuses(call(), 'strict mode violation');
  await noted();
});

test('a malformed selector fails at once', async ({ page, show }) => {
  await show(teas);
  for (const selector of ['li[', 'li:nonsense', 'xpath=//li[', 'nonsense=li', 'role=button[nonsense]']) {
    await refuses(page.locator(selector).click(), /li\[|nonsense/);
    await refuses(page.locator(selector).count(), /li\[|nonsense/);
  }
  await refuses(expect(page.locator('li[')).toBeHidden(), 'li[');
});
