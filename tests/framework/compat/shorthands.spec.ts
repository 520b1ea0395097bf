import { expect, refuses, test } from './subject';

test('selector shorthands act on the first match, unless strict', async ({ page, show, noted }) => {
  await show(`<button onclick="note('first')" title=one>One</button><button onclick="note('second')" disabled>Two</button>
    <input id=text><input type=checkbox><select><option>a<option>b</select>`);
  await page.click('button');
  await page.dispatchEvent('button', 'click');
  await noted('first', 'first');
  await refuses(page.click('button', { strict: true }), 'strict mode violation');

  await page.fill('#text', 'te');
  await page.press('#text', 'End');
  await page.type('#text', 'a');
  await page.check('[type=checkbox]');
  expect(await page.selectOption('select', 'b')).toEqual(['b']);
  expect([await page.inputValue('#text'), await page.isChecked('[type=checkbox]')]).toEqual(['tea', true]);
  expect([await page.textContent('button'), await page.getAttribute('button', 'title')]).toEqual(['One', 'one']);
  expect([await page.isDisabled('text=Two'), await page.isVisible('#absent')]).toEqual([true, false]);
});

test('waitForSelector, $, $$, $eval and $$eval', async ({ page, show }) => {
  await show(`<p>a</p><p>b</p><i>wait</i><script>later(() => $('i').outerHTML = '<b>done</b>')</script>`);
  expect(await (await page.waitForSelector('b')).textContent()).toBe('done');
  expect(await page.waitForSelector('i', { state: 'detached' })).toBeNull();
  expect([await page.$('i'), await (await page.$('p'))?.innerText(), (await page.$$('p')).length]).toEqual([
    null,
    'a',
    2,
  ]);
  expect(await page.$eval('p', (p, mark) => p.textContent + mark, '!')).toBe('a!');
  expect(await page.$$eval('p', (all) => all.length)).toBe(2);
  await refuses(
    page.$eval('i', () => 1),
    'Failed to find element',
  );
});
