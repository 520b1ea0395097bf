// How handles and console messages print.
import { inspect } from 'node:util';
import { expect, isNative, needsBidi, test } from './subject';

test('a handle prints as what it holds', async ({ page, show }) => {
  await show('<p id=total>Sum <b>3 €</b></p><input type=password value=hunter2>');
  const rows: [unknown, string][] = [
    [await page.evaluateHandle(`$('p')`), 'JSHandle@<p id="total">…</p>'],
    [await page.evaluateHandle(`$('p').firstChild`), 'JSHandle@#text=Sum '],
    [await page.waitForSelector('b'), 'JSHandle@<b>3 €</b>'],
    [(await page.$$('b'))[0], 'JSHandle@<b>3 €</b>'],
    [await page.evaluateHandle('new (class Basket {})()'), 'Basket'],
    [await page.evaluateHandle('document.querySelectorAll("b")'), 'NodeList(1)'],
  ];
  await expect.poll(() => rows.map(([handle]) => String(handle))).toEqual(rows.map(([, text]) => text));
  if (isNative) return;
  expect(rows.map(([handle]) => inspect(handle))).toEqual(rows.map(([, text]) => text));
  expect(String(await page.$('input'))).toBe('JSHandle@<input type="password"/>');
});

test('a console message prints as what was logged, in order', async ({ page, show, browserName }) => {
  needsBidi('there are no console events');
  const printed: string[] = [];
  page.on('console', (message) => {
    printed.push(message.text());
    expect(inspect(message)).toBe(message.text());
  });
  await show(`<script>
    console.error('Saving failed:', new TypeError('no stock'), { id: 7 });
    console.log(new Map([[1, 2]]), new Set());
    console.log(Symbol('tea'));
    console.log(function brew() {});
    console.warn('%s is low', 'Assam', 2);
    console.log('last');
  </script>`);
  await expect
    .poll(() => printed)
    .toEqual([
      expect.stringMatching(/^Saving failed: TypeError: no stock.* \{id: 7\}$/s),
      'Map(1) Set(0)',
      // Firefox tells only the type of these two, and fills in the specifiers before it reports a message.
      ...(browserName === 'firefox'
        ? ['Symbol', 'Function', 'Assam is low 2']
        : ['Symbol(tea)', 'function brew() {}', '%s is low Assam 2']),
      'last',
    ]);
});
