// Input for places that a page's scripts cannot see into.
import { expect, test } from './subject';

const closed = (html: string) =>
  `<div id=host style="width:300px"></div><script>onmessage = (event) => note(event.data);
    var root = host.attachShadow({ mode: 'closed' }); root.innerHTML = ${JSON.stringify(html)}</script>`;
const wide = 'style="width:100%;height:140px"';

test('keys and text reach a field, an editor and frames in a closed shadow root, once', async ({
  page,
  show,
  site,
}) => {
  site.html('/inner', `<input ${wide} onclick="top.postMessage('click', '*')" oninput="top.postMessage(value, '*')">`);
  const reports = (text: string) => `${wide} onclick="note('click')" oninput="note(${text})"`;
  for (const inside of [
    `<input ${reports('value')}>`,
    `<div contenteditable ${reports('textContent')}></div>`,
    '<iframe src=/inner></iframe>',
    `<iframe src=${site.otherOrigin}/inner></iframe>`,
  ]) {
    await show(closed(inside));
    const host = page.locator('#host');
    await host.click();
    await page.keyboard.type('añ');
    await page.keyboard.insertText('🫖');
    await host.press('b');
    await host.pressSequentially('c茶');
    await expect
      .poll(() => page.evaluate('notes'), inside)
      .toEqual(['click', 'a', 'añ', 'añ🫖', 'añ🫖b', 'añ🫖bc', 'añ🫖bc茶']);
  }
});

test('a handle into a closed shadow root is filled, cleared and typed into', async ({ page, show, noted }) => {
  await show(closed('<input value=old oninput="note(value)">'));
  const field = (await page.evaluateHandle('root.firstChild')).asElement()!;
  await field.fill('née');
  await field.fill('');
  await field.press('x');
  await noted('née', '', 'x');
});

test('a click on an <iframe> goes into it, once, also in an open shadow root', async ({ page, show, site, noted }) => {
  site.html('/inner', `<input ${wide} onclick="top.postMessage('click', '*')" oninput="top.postMessage(value, '*')">`);
  await show(closed(`<iframe src=${site.otherOrigin}/inner></iframe>`).replace("'closed'", "'open'"));
  await page.locator('iframe').click();
  await noted('click');
  await page.keyboard.type('a');
  await noted('a');
});

test('keys choose in an open select, and the page hears of the choice alone', async ({ page, show, noted }) => {
  await show(`<form onsubmit="note('submit'); return false"><select onchange="note(value)" onblur="note('blur')">
    <option>Assam<option disabled>Bancha<option>Ceylon<option>Dragon<option>Earl</select><button>Go</button></form>`);
  const select = page.locator('select');
  const choose = async (keys: string, press = (key: string) => select.press(key)) => {
    await select.click();
    await expect(page.locator('select:open')).toBeAttached();
    for (const key of keys.split(' ')) await press(key);
    await expect(page.locator('select:open')).not.toBeAttached();
  };
  await choose('ArrowDown ArrowDown Enter');
  await noted('Dragon');
  await choose('End ArrowUp ArrowUp Enter', (key) => page.keyboard.press(key));
  await noted('Ceylon');
  await choose('Escape');
  await choose('e Enter');
  await noted('Earl');
});

test('a choice that leaves the page is not made again on the next', async ({ page, show, site }) => {
  const select = `<select onchange="location = '/next?' + value"><option>a<option>b<option>c</select>`;
  site.html('/next', `${select}<script>var keys = 0; onkeydown = () => keys++</script>`);
  await show(select);
  await page.locator('select').click();
  await page.locator('select').press('ArrowDown');
  await page.locator('select').press('Enter');
  await page.waitForURL('**/next?b');
  expect(await page.evaluate('keys')).toBe(0);
});

test('keys choose a day in an open calendar', async ({ page, show }) => {
  await show('<input type=date value=2031-02-03 onclick="this.showPicker()">');
  const date = page.locator('input');
  await date.click();
  await expect(page.locator('input:open')).toBeAttached();
  for (const key of ['ArrowRight', 'ArrowDown', 'Enter']) await date.press(key);
  await expect(date).toHaveValue('2031-02-11');
});
