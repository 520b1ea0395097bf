import { briefly, expect, refuses, test, timesOut } from './subject';

test('press focuses the element and sends a real key', async ({ page, show, noted }) => {
  await show(`<input><script>watch('input', 'keydown keypress input keyup', (e) => e.isTrusted && e.type)</script>`);
  await page.locator('input').press('a');
  await noted('keydown', 'keypress', 'input', 'keyup');
  await timesOut(page.locator('textarea').press('a', briefly));
});

test('keys are named by key or by code', async ({ page, show, noted }) => {
  await show(`<input><script>watch('input', 'keydown', (e) => (e.preventDefault(), e.key + ' ' + e.code))</script>`);
  const named = ['Enter', 'Escape', 'Tab', 'Backspace', 'Delete', 'ArrowLeft', 'ArrowDown', 'Home', 'PageDown', 'F2'];
  await page.locator('input').focus();
  for (const key of [...named, 'KeyB', 'Digit1', 'Space', 'Minus', 'Z', '$']) await page.keyboard.press(key);
  await noted(...named.map((key) => `${key} ${key}`), 'b KeyB', '1 Digit1', '  Space', '- Minus', 'Z KeyZ', '$ Digit4');
  await refuses(page.locator('input').press('Nonsense'), /Unknown key/i);
});

test('chords edit text, and their modifiers are released', async ({ page, show }) => {
  await show('<input>');
  const input = page.locator('input');
  await input.fill('teapot');
  for (const key of ['Shift+ArrowLeft', 'Shift+ArrowLeft', 'Backspace', 'Shift+KeyA', 'b', '+']) await input.press(key);
  await expect(input).toHaveValue('teapAb+');
  await input.press('ControlOrMeta+a');
  await input.press('x');
  await expect(input).toHaveValue('x');
});

test('Tab moves on, Space ticks and Enter submits', async ({ page, show, noted }) => {
  await show(`<form onsubmit="note('submit'); return false"><input id=a><input id=b type=checkbox></form>`);
  await page.locator('#a').press('Tab');
  await page.keyboard.press('Space');
  await expect(page.locator('#b')).toBeChecked();
  await page.keyboard.press('Shift+Tab');
  await expect(page.locator('#a')).toBeFocused();
  await page.keyboard.press('Enter');
  await noted('submit');
});

test('pressSequentially sends a key for each character, and any text arrives', async ({ page, show, noted }) => {
  await show(`<textarea></textarea><script>watch('textarea', 'keyup', (e) => e.key)</script>`);
  await page.locator('textarea').pressSequentially('a 1\nb');
  await noted('a', ' ', '1', 'Enter', 'b');
  await page.locator('textarea').pressSequentially('+Zé茶🍵');
  await expect(page.locator('textarea')).toHaveValue('a 1\nb+Zé茶🍵');
  await timesOut(page.locator('input').pressSequentially('a', briefly));
});

test('delay spaces keys out', async ({ page, show }) => {
  await show(`<input><script>watch('input', 'keydown keyup', (e) => e.timeStamp)</script>`);
  await page.locator('input').press('a', { delay: 100 });
  await page.locator('input').pressSequentially('bc', { delay: 100 });
  expect(await page.evaluate('notes[1] - notes[0]')).toBeGreaterThan(80);
  expect(await page.evaluate('notes[4] - notes[2]')).toBeGreaterThan(80);
});

test('typing follows the focus when the page moves it', async ({ page, show }) => {
  await show(`<body oninput="event.target.nextElementSibling?.focus()"><input><input><input>`);
  await page.locator('input').first().pressSequentially('123');
  await expect(page.locator('input').last()).toHaveValue('3');
});

test('a key held down applies to later keys and clicks until it is released', async ({ page, show, noted }) => {
  await show(`<input><button onclick="note(event.shiftKey)">Go</button>`);
  await page.locator('input').focus();
  await page.keyboard.down('Shift');
  await page.keyboard.press('KeyA');
  await page.getByRole('button').click();
  await page.keyboard.up('Shift');
  await page.getByRole('button').click();
  await noted(true, false);
  await expect(page.locator('input')).toHaveValue('A');
});

test('insertText adds text at the caret with no key events', async ({ page, show, noted }) => {
  await show(`<input><script>watch('input', 'keydown input')</script>`);
  await page.locator('input').focus();
  await page.keyboard.type('ab');
  await page.keyboard.press('ArrowLeft');
  await noted('keydown', 'input', 'keydown', 'input', 'keydown');
  await page.keyboard.insertText('🍵 tea');
  await noted('input');
  await expect(page.locator('input')).toHaveValue('a🍵 teab');
});

test('insertText goes to the frame that has the focus', async ({ page, show, site }) => {
  site.html('/frame', '<input>');
  await show(`<input><iframe src="${site.otherOrigin}/frame"></iframe>`);
  const field = page.frameLocator('iframe').getByRole('textbox');
  await field.click();
  await page.keyboard.insertText('Thé vert');
  await expect(field).toHaveValue('Thé vert');
  await expect(page.getByRole('textbox')).toHaveValue('');
});
