import { briefly, busyFor, cover, expect, isNative, test, timesOut } from './subject';

const pad = '<div id=pad style="position:absolute;left:50px;top:50px;width:200px;height:100px">Pad</div>';

test('a click is real input, at the centre, with its events in order', async ({ page, show, noted }) => {
  await show(`<button style="position:absolute;left:50px;top:50px;width:200px;height:100px">Go</button><script>
    watch('button', 'mouseover pointerdown mousedown focus pointerup mouseup');
    watch('button', 'click', (e) => [e.isTrusted, e.clientX, e.clientY, e.detail])</script>`);
  await page.getByRole('button').click();
  await noted('mouseover', 'pointerdown', 'mousedown', 'focus', 'pointerup', 'mouseup', [true, 150, 100, 1]);
});

test('button chooses the mouse button', async ({ page, show, noted }) => {
  await show(`${pad}<script>watch('#pad', 'mousedown click', (e) => e.type + e.button);
    watch('#pad', 'contextmenu', (e) => (e.preventDefault(), 'menu'))</script>`);
  await page.locator('#pad').click({ button: 'right' });
  await noted('mousedown2', 'menu');
  await page.locator('#pad').click({ button: 'middle' });
  await noted('mousedown1');
});

test('modifiers are held for that action only', async ({ page, show, noted }) => {
  await show(`${pad}<script>watch('#pad', 'click dblclick', (e) =>
    [e.type, e.shiftKey && 'shift', e.altKey && 'alt', (e.ctrlKey || e.metaKey) && 'main'].filter(Boolean).join(' '))</script>`);
  await page.locator('#pad').click({ modifiers: ['Shift', 'Alt'] });
  await page.locator('#pad').click({ modifiers: ['ControlOrMeta'] });
  await page.locator('#pad').click();
  await noted('click shift alt', 'click main', 'click');
  await page.locator('#pad').dblclick({ modifiers: ['Shift'] });
  await noted('click shift', 'click shift', 'dblclick shift');
});

test('position counts from the padding box', async ({ page, show, noted }) => {
  await show(`${pad}<style>#pad { border: 8px solid }</style>
    <script>watch('#pad', 'click', (e) => [e.clientX, e.clientY])</script>`);
  await page.locator('#pad').click({ position: { x: 10, y: 20 } });
  await noted([68, 78]);
});

test('dblclick and clickCount count clicks', async ({ page, show, noted }) => {
  await show(`${pad}<script>watch('#pad', 'click dblclick', (e) => e.type + e.detail)</script>`);
  await page.locator('#pad').dblclick();
  await noted('click1', 'click2', 'dblclick2');
  await page.locator('#pad').click({ clickCount: 3, position: { x: 5, y: 5 } });
  await noted('click1', 'click2', 'dblclick2', 'click3');
});

test('clicks are counted, however long the page takes over one of them', async ({ page, show, noted, site }) => {
  site.html(
    '/frame',
    `<script>${busyFor}</script><input type=checkbox onclick="if (event.detail === 1) busyFor(700)"
    onchange="document.body.append('changed ')" ondblclick="document.body.append('double')">`,
  );
  await show(`${pad}<iframe src="${site.otherOrigin}/frame" style="margin-left: 500px"></iframe><script>
    var slow;
    watch('#pad', 'mousedown click dblclick', (e) => (e.type + e.detail === slow && busyFor(700), e.type + e.detail))</script>`);
  const double = ['mousedown1', 'click1', 'mousedown2', 'click2', 'dblclick2'];
  await page.evaluate('slow = "mousedown1"');
  await page.locator('#pad').dblclick();
  await noted(...double);
  await page.evaluate('slow = "click2"');
  await page.locator('#pad').click({ clickCount: 3 });
  await noted(...double, 'mousedown3', 'click3');

  const frame = page.frameLocator('iframe');
  await frame.getByRole('checkbox').dblclick();
  await expect(frame.locator('body')).toHaveText('changed changed double');
  await expect(frame.getByRole('checkbox')).not.toBeChecked();
});

test('clicks that nothing aims are counted on a slow page too', async ({ page, show, noted, site }) => {
  site.html(
    '/frame',
    `<script>${busyFor}</script><body style="height: 100px" onclick="if (event.detail === 1) busyFor(700);
    this.append('click' + event.detail + ' ')" ondblclick="this.append('double')">`,
  );
  await show(`${pad}<select size=2><option>Pear</option></select>
    <iframe src="${site.otherOrigin}/frame" style="position: absolute; left: 500px; top: 0"></iframe><script>
    watch('body', 'click dblclick', (e) => (e.detail === 1 && busyFor(700), e.type + e.detail))</script>`);
  const double = ['click1', 'click2', 'dblclick2'];
  await page.mouse.dblclick(100, 100);
  await noted(...double);
  await page.locator('#pad').click({ clickCount: 3, force: true });
  await noted(...double, 'click3');
  await page.getByRole('option').dblclick();
  await noted(...double);
  await page.mouse.click(100, 100);
  await noted('click1');

  await page.mouse.dblclick(550, 50);
  await expect(page.frameLocator('iframe').locator('body')).toHaveText('click1 click2 double');
});

test('the second click goes to what a slow first click has put under the pointer', async ({ page, show, noted }) => {
  await show(`${pad}<script>watch('body', 'click', (e) => e.target.id + e.detail);
    pad.onclick = () => { busyFor(700); pad.outerHTML = pad.outerHTML.replace('pad', 'editor') }</script>`);
  await page.locator('#pad').dblclick();
  await noted('pad1', 'editor2');
});

test('two clicks in a row are not a double click', async ({ page, show, noted }) => {
  await show(`${pad}<script>watch('#pad', 'click dblclick')</script>`);
  await page.locator('#pad').click();
  await page.locator('#pad').click();
  await noted('click', 'click');
});

test('delay holds the button down, and steps moves there gradually', async ({ page, show }) => {
  await show(`${pad}<script>watch('#pad', 'mousedown mouseup', (e) => e.timeStamp);
    var stops = new Set(); onmousemove = (e) => stops.add(e.clientX)</script>`);
  await page.mouse.move(1, 1);
  await page.locator('#pad').click({ delay: 150, steps: 5 });
  expect(await page.evaluate('notes[1] - notes[0]')).toBeGreaterThan(120);
  expect(await page.evaluate('stops.size')).toBeGreaterThan(2);
});

test('trial checks readiness and sends no click', async ({ page, show, noted }) => {
  await show(`<button onclick="note('on')">On</button><button disabled>Off</button><input type=checkbox>`);
  await page.getByText('On').click({ trial: true });
  await page.getByText('On').dblclick({ trial: true });
  await page.getByRole('checkbox').check({ trial: true });
  await timesOut(page.getByText('Off').click({ trial: true, ...briefly }));
  await expect(page.getByRole('checkbox')).not.toBeChecked();
  await noted();
});

test('a covered element is not clicked; with force the cover takes the click', async ({ page, show, noted }) => {
  await show(`<button onclick="note('button')">Go</button>${cover}`);
  const blocked = page.getByRole('button').click({ timeout: 1500 });
  await timesOut(blocked);
  await expect(blocked).rejects.toThrow(/<div id="cover"/);
  await timesOut(page.getByRole('button').hover(briefly));
  await noted();
  await page.getByRole('button').click({ force: true });
  await noted('cover');
});

test('a click times out on what is missing, hidden, disabled or moving', async ({ page, show, noted }) => {
  await show(`<style>@keyframes slide { to { margin-left: 600px } }</style><body onclick="note(event.target.id)">
    <button id=hidden hidden>A</button><button id=invisible style="visibility:hidden">B</button>
    <fieldset disabled><button id=disabled>C</button></fieldset><button id=aria aria-disabled=true>D</button>
    <button id=inert style="pointer-events:none">E</button><button id=moving style="animation:slide 3s linear infinite">F</button>`);
  // Playwright compares two frames, and on a busy machine both can show a CSS animation at the same place.
  if (isNative)
    await page.evaluate(`let y = 0;
      (function step() { $('#moving').style.marginTop = (++y % 200) + 'px'; requestAnimationFrame(step); })()`);
  for (const id of ['missing', 'hidden', 'invisible', 'disabled', 'aria', 'inert', 'moving'])
    await timesOut(page.locator(`#${id}`).click(briefly));
  await noted();
});

test('a click waits for the element to exist, show, be enabled and be uncovered', async ({ page, show, noted }) => {
  await show(`<main></main>${cover}<script>const steps = [
      () => ($('main').innerHTML = '<button hidden disabled onclick="note(steps.length)">Go</button>'),
      () => ($('button').hidden = false), () => ($('button').disabled = false), () => $('#cover').remove()];
    setInterval(() => steps.shift()?.(), 100)</script>`);
  await page.locator('button').click();
  await noted(0);
});

test('a click that timed out does not land afterwards', async ({ page, show, noted }) => {
  await show(`<button disabled onclick="note('late')">Go</button><p onclick="note('next')">Next</p>`);
  await timesOut(page.getByRole('button').click(briefly));
  await page.getByRole('button').evaluate((button) => button.removeAttribute('disabled'));
  await page.getByText('Next').click();
  await noted('next');
});

test('a signal cancels a waiting action or assertion', async ({ page, show }) => {
  await show('<button disabled>Go</button>');
  const button = page.getByRole('button');
  await expect(button.click({ signal: AbortSignal.timeout(100), timeout: 0 })).rejects.toThrow(/abort/i);
  await expect(expect(button).toBeEnabled({ signal: AbortSignal.timeout(100), timeout: 0 })).rejects.toThrow(/abort/i);
});

test('awkward shapes take a click', async ({ page, show, noted }) => {
  await show(`<body onclick="note(event.target.closest('[id]')?.id)"><table><tr id=row><td>Cell</table>
    <p style="width:12ch;font:16px/3 monospace">aaaaaaaa <a id=wrapped>bb cc</a> dddddddd</p>
    <svg width=40 height=40><circle id=circle cx=20 cy=20 r=15 /></svg>
    <button id=icon><b style="pointer-events:none">Icon</b></button><button id=clear style="opacity:0">Clear</button>
    <button id=turned style="transform:rotate(40deg) scale(.6)">Turned</button>
    <div id=contents style="display:contents"><p>Contents</p></div><div id=dot style="width:2px;height:2px"></div>
    <div id=half style="position:fixed;right:-150px;top:0;width:200px;height:30px"></div>
    <div id=huge style="width:3000px;height:3000px"></div>`);
  const shapes = ['row', 'wrapped', 'circle', 'clear', 'turned', 'contents', 'dot', 'half', 'huge'];
  await page.getByText('Icon').click();
  for (const id of shapes) await page.locator(`#${id}`).click();
  await noted('icon', ...shapes);
});

test('hover opens a CSS menu, and takes position, modifiers and force', async ({ page, show, noted }) => {
  await show(`<style>nav a { display: none } nav:hover a { display: block }</style>
    <nav style="position:absolute;left:400px">Menu<a onclick="note('item')">Item</a></nav>${pad}`);
  await page.locator('nav').hover();
  await page.getByText('Item').click();
  await noted('item');
  await page.evaluate(`void (onmousemove = (e) => (notes = [[e.clientX, e.clientY, e.shiftKey]]))`);
  await page.locator('#pad').hover({ position: { x: 3, y: 4 }, modifiers: ['Shift'], force: true });
  await expect(page.getByText('Item')).toBeHidden();
  expect(await page.evaluate('notes[0].slice(0, 2)')).toEqual([53, 54]);
});

test('dispatchEvent builds the right kind of event, even for a hidden element', async ({ page, show, noted }) => {
  await show(`<div><button hidden>Go</button></div><script>
    watch('div', 'click keydown ping', (e) => [e.constructor.name.replace('Pointer', 'Mouse'), e.isTrusted, e.key ?? e.clientX ?? null])</script>`);
  await page.locator('button').dispatchEvent('click', { clientX: 7 });
  await page.locator('button').dispatchEvent('keydown', { key: 'q' });
  await page.locator('button').dispatchEvent('ping');
  await page.locator('button').dispatchEvent('click', { bubbles: false });
  await noted(['MouseEvent', false, 7], ['KeyboardEvent', false, 'q'], ['Event', false, null]);
  await timesOut(page.locator('a').dispatchEvent('click', {}, briefly));
});
