import { briefly, cover, expect, refuses, test, timesOut } from './subject';

const teas = '<option value=g>Green<option value=b>Black<optgroup label=Herbal><option value=m>Mint</optgroup>';

test('check, uncheck and setChecked click only when the state has to change', async ({ page, show, noted }) => {
  await show(`<input type=checkbox onclick="note(this.checked)">`);
  const box = page.getByRole('checkbox');
  await box.uncheck();
  await box.check();
  await box.check();
  await box.setChecked(true);
  await box.setChecked(false);
  await box.setChecked(true, { position: { x: 4, y: 4 } });
  await box.uncheck({ force: true });
  await noted(true, false, true, false);
});

test('check works on radios, labels and ARIA widgets', async ({ page, show }) => {
  await show(`<input type=radio name=size id=s checked><input type=radio name=size id=l>
    <label><input type=checkbox hidden id=gift>Gift</label>
    <p role=switch aria-checked=false onclick="this.setAttribute('aria-checked', true)">Dark</p>`);
  await page.locator('#l').check();
  await page.getByText('Gift').check();
  await page.getByRole('switch').check();
  for (const selector of ['#l', '#gift', 'p']) await expect(page.locator(selector)).toBeChecked();
  await expect(page.locator('#s')).not.toBeChecked();
  await refuses(page.locator('#l').uncheck(), /radio/i);
});

test('check fails on the wrong element, a refused click, or a blocked box', async ({ page, show, noted }) => {
  await show(`<p>Text</p><input id=stuck type=checkbox onclick="note('click'); return false">
    <input id=off type=checkbox disabled>`);
  await refuses(page.locator('p').check(), /checkbox/i);
  await refuses(page.locator('#stuck').check(), /did not change/);
  await timesOut(page.locator('#off').check(briefly));
  await noted('click');
});

test('selectOption takes a value, a label or an index', async ({ page, show, noted }) => {
  await show(`<label for=tea>Tea</label><select id=tea>${teas}</select>${cover}
    <script>watch('select', 'input change', (e) => e.type + ' ' + e.target.value)</script>`);
  const select = page.locator('select');
  expect(await select.selectOption('b')).toEqual(['b']);
  await noted('input b', 'change b');
  expect(await select.selectOption('Mint')).toEqual(['m']);
  expect(await select.selectOption({ label: 'Green' })).toEqual(['g']);
  expect(await select.selectOption({ index: 2 })).toEqual(['m']);
  expect(await page.locator('label').selectOption({ value: 'b', label: 'Black' })).toEqual(['b']);
  await expect(select).toHaveValue('b');
});

test('selectOption sets and empties a multiple select', async ({ page, show }) => {
  await show(`<select multiple>${teas}</select>`);
  const select = page.locator('select');
  expect(await select.selectOption(['m', 'Green'])).toEqual(['g', 'm']);
  await expect(select).toHaveValues(['g', 'm']);
  expect(await select.selectOption([{ index: 1 }])).toEqual(['b']);
  expect(await select.selectOption([])).toEqual([]);
  await select.selectOption('g');
  expect(await select.selectOption(null)).toEqual([]);
  await expect(select).toHaveValues([]);
});

test('selectOption waits for its option, and changes nothing when it fails', async ({ page, show }) => {
  await show(`<select id=a>${teas}<option disabled>Sold</select><select id=b hidden>${teas}</select><p>Text</p>
    <script>later(() => $('#a').add(new Option('White', 'w')))</script>`);
  expect(await page.locator('#a').selectOption('White')).toEqual(['w']);
  for (const option of ['Coffee', 'Sold', { value: 'g', label: 'Black' }])
    await timesOut(page.locator('#a').selectOption(option, briefly));
  await expect(page.locator('#a')).toHaveValue('w');
  await timesOut(page.locator('#b').selectOption('b', briefly));
  expect(await page.locator('#b').selectOption('m', { force: true })).toEqual(['m']);
  await refuses(page.locator('p').selectOption('g'), /<select>/);
});
