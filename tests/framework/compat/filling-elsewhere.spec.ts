// `fill` where the text does not stay in the element that it was given to.
import { briefly, expect, isNative, refuses, test, timesOut } from './subject';

const cancelled = (code: string) => `onbeforeinput="event.preventDefault(); ${code}"`;
const keep = `if (event.data) note(event.data)`;

const editors = {
  'keeps it out of sight': `<div contenteditable ${cancelled(keep)}></div>`,
  'keeps it out of sight, behind a prompt': `<div contenteditable ${cancelled(keep)}>Type here</div>`,
  'empties itself': `<div contenteditable oninput="note(textContent); textContent = ''"></div>`,
  'draws it a moment later': `<pre></pre><div contenteditable
    ${cancelled(`${keep}; const { data } = event; setTimeout(() => ($('pre').textContent = data), 50)`)}><p>Prompt</p></div>`,
  'hands it to a field': `<input><div contenteditable ${cancelled(`${keep}; $('input').value = event.data`)}><p>Prompt</p></div>`,
};

test('an editor that takes the text elsewhere gets it once', async ({ page, show, noted }) => {
  for (const [name, html] of Object.entries(editors))
    await test.step(name, async () => {
      await show(html);
      await page.locator('[contenteditable]').fill('one');
      await page.locator('[contenteditable]').fill('two');
      await page.keyboard.insertText('thé');
      await noted('one', 'two', 'thé');
    });
});

test('an editor that draws elsewhere is cleared', async ({ page, show }) => {
  await show(`<pre>old</pre><div contenteditable ${cancelled(`$('pre').textContent = ''`)}><p>Prompt</p></div>`);
  await page.locator('div').clear();
  await expect(page.locator('pre')).toBeEmpty();
});

test('a fill that leaves no trace fails, however busy the rest of the page is', async ({ page, show }) => {
  test.skip(isNative, 'Playwright reports success');
  await show(`<time></time><script>setInterval(() => ($('time').textContent = Date.now()), 20)</script>
    <div id=empty contenteditable onbeforeinput="return false"></div>
    <div id=undoing contenteditable oninput="innerHTML = '<p>Some words</p>'"><p>Some words</p></div>`);
  await refuses(page.locator('#empty').fill('words'), 'kept its text');
  await refuses(page.locator('#undoing').fill('words'), 'kept its text');
});

test('the text follows the focus that a field hands on', async ({ page, show }) => {
  await show(`<input id=search onfocus="$('#real').focus()"><input id=real>
    <input id=reply onfocus="$('p').focus()"><p contenteditable></p>`);
  await page.locator('#search').fill('a');
  await page.locator('#search').fill('b');
  await expect(page.locator('#real')).toHaveValue('ab');
  await page.locator('#reply').fill('c');
  await expect(page.locator('p')).toHaveText('c');
});

test('a dialog that holds on to the focus does not get the text of a field behind it', async ({ page, show }) => {
  test.skip(isNative, 'Playwright fills the field in the dialog');
  await show(`<input id=behind onfocus="$('#held').focus()"><div role=dialog><input id=held></div>`);
  await page.locator('#held').focus();
  await timesOut(page.locator('#behind').fill('a', briefly));
  await expect(page.locator('#held')).toHaveValue('');
});
