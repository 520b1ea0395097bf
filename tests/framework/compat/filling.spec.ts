import { reactSource } from '../support/react';
import { briefly, cover, expect, refuses, test, timesOut } from './subject';

test('fill replaces the value without key presses, and change follows on blur', async ({ page, show, noted }) => {
  await show(
    `<input value=old><script>watch('input', 'focus keydown input change', (e) => e.type + ' ' + e.target.value)</script>`,
  );
  await page.locator('input').fill('new');
  await noted('focus old', 'input new');
  await page.locator('input').blur();
  await noted('change new');
});

test('fill inserts emoji, tabs, new lines and long text literally', async ({ page, show, noted }) => {
  await show(`<form onsubmit="note('submit'); return false"><input><textarea></textarea></form>`);
  for (const text of ['🍵 茶 e\u0301 👩‍👩‍👧', 'a\tb\nc\n', '\uE007 "\\ </b>', 'long '.repeat(4000)]) {
    await page.locator('textarea').fill(text);
    expect(await page.locator('textarea').inputValue()).toBe(text);
  }
  await page.locator('input').fill('one\ttwo');
  await expect(page.locator('input')).toHaveValue('one\ttwo');
  await page.locator('input').fill('three\nfour');
  await expect(page.locator('input')).toHaveValue(/^three ?four$/);
  await noted();
});

test('fill and clear reach the state of a React input', async ({ page, show, site }) => {
  site.route('/react.js', (_request, response) => response.end(reactSource()));
  await show(`<main></main><script src=/react.js></script><script>
    function Field({ type }) {
      const [value, setValue] = React.useState(type === 'text' ? 'start' : '');
      return React.createElement('p', null, React.createElement('input', { type, value, onChange: (e) => setValue(e.target.value) }), '[' + value + ']');
    }
    ReactDOM.createRoot($('main')).render(['text', 'date'].map((type) => React.createElement(Field, { type, key: type })))</script>`);
  await page.locator('[type=text]').fill('tea');
  await page.locator('[type=date]').fill('2031-02-03');
  await expect(page.locator('p')).toHaveText(['[tea]', '[2031-02-03]']);
  await page.locator('[type=text]').clear();
  await expect(page.locator('p').first()).toHaveText('[]');
});

test('fill takes each type of input in its standard form', async ({ page, show }) => {
  const values = {
    date: '2031-02-03',
    time: '13:45',
    'datetime-local': '2031-02-03T13:45',
    month: '2031-02',
    week: '2031-W05',
    color: '#336699',
    range: '30',
    number: '-1.5',
    email: 'a@example.test',
    password: 'p4ss word',
    search: 'tea',
    tel: '+1 555',
    url: 'http://example.test/',
  };
  await show(Object.keys(values).reduce((html, type) => `${html}<input type=${type}>`, ''));
  for (const [type, value] of Object.entries(values)) {
    await page.locator(`[type=${type}]`).fill(value);
    expect(await page.locator(`[type=${type}]`).inputValue()).toBe(value);
  }
  for (const type of ['date', 'number', 'email']) {
    await page.locator(`[type=${type}]`).clear();
    expect(await page.locator(`[type=${type}]`).inputValue()).toBe('');
  }
});

test('fill refuses what cannot hold the text', async ({ page, show }) => {
  await show('<p>Text</p><input type=checkbox><input type=number value=1>');
  await refuses(page.locator('p').fill('x'), /input/);
  await refuses(page.locator('[type=checkbox]').fill('x'), /checkbox/);
  await refuses(page.locator('[type=number]').fill('many'), /number/);
  await expect(page.locator('[type=number]')).toHaveValue('1');
  await expect(page.locator('p')).toHaveText('Text');
});

test('fill waits until the field is visible, enabled and editable', async ({ page, show }) => {
  await show(`<input value=a readonly><input value=b disabled><input value=c hidden><textarea readonly></textarea>
    <script>later(() => ($('textarea').readOnly = false))</script>`);
  await page.locator('textarea').fill('late');
  await expect(page.locator('textarea')).toHaveValue('late');
  for (const value of ['a', 'b', 'c']) {
    await timesOut(page.locator(`[value=${value}]`).fill('x', briefly));
    await expect(page.locator(`[value=${value}]`)).toHaveValue(value);
  }
  await timesOut(page.locator('[value=a]').clear(briefly));
  await page.locator('[value=a]').fill('x', { force: true });
  await expect(page.locator('[value=a]')).toHaveValue('a');
});

test('fill goes through a label, ignores a cover and respects maxlength', async ({ page, show }) => {
  await show(`<label for=code>Code</label><input id=code maxlength=4>${cover}`);
  await page.getByText('Code').fill('123456');
  expect(await page.getByText('Code').inputValue()).toBe('1234');
});

test('fill, typing and clear work in contenteditable', async ({ page, show }) => {
  await show(`<div contenteditable>Old <b>text</b></div><script>watch('div', 'beforeinput', (e) => e.data)</script>`);
  const editor = page.locator('div');
  await editor.fill('New <i>');
  await editor.pressSequentially('ab');
  await expect(editor).toHaveText('New <i>ab');
  expect(await page.evaluate('notes')).toEqual(['New <i>', 'a', 'b']);
  await editor.clear();
  await expect(editor).toHaveText('');
});

test('selectText selects a field or an element', async ({ page, show }) => {
  await show('<input value=everything><p>Some <b>words</b></p><a hidden>Hidden</a>');
  await page.locator('p').selectText();
  expect(await page.evaluate(() => getSelection()?.toString())).toBe('Some words');
  await page.locator('input').selectText();
  await page.keyboard.type('x');
  await expect(page.locator('input')).toHaveValue('x');
  await timesOut(page.locator('a').selectText(briefly));
});

test('focus and blur move the focus and fire their events', async ({ page, show, noted }) => {
  await show(`<input id=a><p id=b tabindex=0>B</p>
    <script>watch('body', 'focusin focusout', (e) => e.type + ' ' + e.target.id)</script>`);
  await page.locator('#a').focus();
  await page.locator('#b').focus();
  await page.locator('#b').blur();
  await noted('focusin a', 'focusout a', 'focusin b', 'focusout b');
  await timesOut(page.locator('#c').focus(briefly));
  await timesOut(page.locator('#c').blur(briefly));
});
