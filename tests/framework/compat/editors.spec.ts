import type { Page } from '@playwright/test';
import { editors, editorScript, maskedInput } from '../support/editors';
import type { Site } from '../support/site';
import { expect, isNative, refuses, test } from './subject';

async function open(page: Page, site: Site, source: string) {
  const script = editorScript(source);
  site.route('/editor.js', (_request, response) => response.end(script));
  await page.goto(
    site.html('/', '<style>main * { white-space: pre-wrap }</style><main></main><script src=/editor.js></script>'),
  );
  return (text: string) => expect.poll(() => page.evaluate('model()'), { intervals: [20] }).toBe(text);
}

for (const [name, source] of Object.entries(editors)) {
  test(`clear, fill and insertText reach the model of ${name}`, async ({ page, site }) => {
    test.skip(isNative && name === 'ProseMirror', 'Without a keymap it ignores Delete, and Playwright reports success');
    test.skip(
      isNative && name === 'CodeMirror 5',
      'It reverts fills that follow each other, and Playwright reports success',
    );
    const holds = await open(page, site, source);
    const editor = page.locator('[contenteditable=true]');
    await holds('one\ntwo');
    await editor.clear();
    await holds('');
    await editor.fill('three\nfour');
    await holds('three\nfour');
    await editor.fill('five');
    await editor.fill('six');
    await page.keyboard.insertText(' 🍵');
    await holds('six 🍵');
  });
}

test('clear and fill reach a masked input', async ({ page, site }) => {
  const holds = await open(page, site, maskedInput);
  await page.locator('input').pressSequentially('4');
  await page.locator('input').clear();
  await holds('');
  await page.locator('input').fill('5556667777');
  await holds('5556667777');
});

test('clear presses a real Delete', async ({ page, show, noted }) => {
  await show(`<input value=old><script>watch('input', 'keydown input keyup', (e) => e.isTrusted && e.type)</script>`);
  await page.locator('input').clear();
  await noted('keydown', 'input', 'keyup');
});

test('an editor that heeds only real input is filled', async ({ page, show }) => {
  await show(`<p contenteditable>old</p><script>var model = 'old';
    $('p').onbeforeinput = (event) => {
      event.preventDefault();
      if (!event.isTrusted) return;
      $('p').textContent = model = (getSelection().isCollapsed ? model : '') + (event.data ?? '');
      getSelection().collapse($('p'), $('p').childNodes.length);
    }</script>`);
  await page.locator('p').fill('né');
  await page.keyboard.insertText('w');
  expect(await page.evaluate('model')).toBe('néw');
});

test('an editor that refuses every edit makes fill and clear fail', async ({ page, show }) => {
  test.skip(isNative, 'Playwright reports success');
  await show('<p contenteditable onbeforeinput="return false">Locked</p>');
  await refuses(page.locator('p').fill('x'), 'kept its text');
  await refuses(page.locator('p').clear(), 'kept its text');
});
