import { briefly, expect, needsBidi, test, timesOut } from './subject';

const dialogs = `<button onclick="note(String(alert('Saved')))">alert</button>
  <button onclick="note(confirm('Sure?'))">confirm</button><button onclick="note(prompt('Name?', 'Guest'))">prompt</button>`;

test('dialogs are dismissed when nobody listens', async ({ page, show, noted }) => {
  await show(`${dialogs}<script>note(confirm('While loading'))</script>`);
  for (const name of ['alert', 'confirm', 'prompt']) await page.getByText(name).click();
  expect(await page.evaluate(() => confirm('From a script'))).toBe(false);
  await noted(false, 'undefined', false, null);
});

test('a listener reads and accepts each kind of dialog', async ({ page, show, noted }) => {
  needsBidi("a dialog's type and default value cannot be read");
  await show(dialogs);
  const seen: string[] = [];
  page.on('dialog', (dialog) => {
    seen.push([dialog.type(), dialog.message(), dialog.defaultValue()].join('|'));
    void dialog.accept(dialog.type() === 'prompt' ? 'Tea 🍵' : undefined);
  });
  for (const name of ['alert', 'confirm', 'prompt']) await page.getByText(name).click();
  await noted('undefined', true, 'Tea 🍵');
  expect(seen).toEqual(['alert|Saved|', 'confirm|Sure?|', 'prompt|Name?|Guest']);
});

test('once and off end a listener', async ({ page, show, noted }) => {
  await show(dialogs);
  const accept = (dialog: { accept(): Promise<void> }) => dialog.accept();
  page.once('dialog', accept);
  await page.getByText('confirm').click();
  await page.getByText('confirm').click();
  page.on('dialog', accept).off('dialog', accept);
  await page.getByText('confirm').click();
  await noted(true, false, false);
});

test('a dialog can be awaited, and answered only once', async ({ page, show, noted }) => {
  await show(dialogs);
  const opened = page.waitForEvent('dialog');
  const click = page.getByText('confirm').click();
  const dialog = await opened;
  await dialog.dismiss();
  await click;
  await expect(dialog.accept()).rejects.toThrow(/already/);
  await noted(false);
});

const promotion = `<button id=buy onclick="note('buy')">Buy</button>
  <dialog><p>Offer</p><button onclick="note('close'); $('dialog').close()">No thanks</button></dialog>`;
const interrupt = `$('dialog').showModal()`;

test('a locator handler clears the way for actions and assertions, each time', async ({ page, show, noted }) => {
  await show(promotion);
  await page.addLocatorHandler(page.getByRole('dialog'), (dialog) => dialog.getByRole('button').click());
  await page.locator('#buy').click();
  await page.evaluate(interrupt);
  await page.locator('#buy').click();
  await page.evaluate(interrupt);
  await expect(page.getByText('Offer')).toBeHidden();
  await noted('buy', 'close', 'buy', 'close');
});

test('a locator handler runs for an overlay that comes during the wait', async ({ page, show, noted }) => {
  await page.addLocatorHandler(page.getByText('Offer'), () => page.getByText('No thanks').click());
  await show(`${promotion}<script>$('#buy').disabled = true;
    later(() => { ${interrupt}; $('#buy').disabled = false })</script>`);
  await page.locator('#buy').click();
  await noted('close', 'buy');
});

test('times and removeLocatorHandler end a handler', async ({ page, show, noted }) => {
  await show(promotion);
  const close = () => page.getByText('No thanks').click();
  await page.addLocatorHandler(page.getByText('Offer'), close, { times: 1 });
  await page.addLocatorHandler(page.getByRole('dialog'), close);
  await page.removeLocatorHandler(page.getByRole('dialog'));
  await page.evaluate(interrupt);
  await page.locator('#buy').click();
  await page.evaluate(interrupt);
  await timesOut(page.locator('#buy').click(briefly));
  await noted('close', 'buy');
});

test('an action waits for the overlay to go, unless noWaitAfter is set', async ({ page, show, noted }) => {
  await show(`${promotion}<h1>Always here</h1>`);
  let calls = 0;
  const count = () => Promise.resolve(++calls);
  await page.addLocatorHandler(page.locator('h1'), count, { noWaitAfter: true });
  await page.locator('#buy').click();
  expect(calls).toBeGreaterThan(0);
  await page.removeLocatorHandler(page.locator('h1'));
  await page.addLocatorHandler(page.locator('h1'), count);
  await timesOut(page.locator('#buy').click(briefly));
  await noted('buy');
});

test('a wait for an element sets a handler off, and a forced action does not', async ({ page, show }) => {
  await show('<h1>Offer</h1><button>Buy</button>');
  let runs = 0;
  await page.addLocatorHandler(page.locator('h1'), () => Promise.resolve(runs++), { noWaitAfter: true });
  await page.getByRole('button').click({ force: true });
  expect(runs).toBe(0);
  await page.getByRole('button').waitFor();
  expect(runs).toBe(1);
});

test('a hover ends on its target, although the move brings up what a handler has to close', async ({ page, show }) => {
  await show(`<p style="margin:99px">Target</p><dialog><button onclick="$('dialog').close()">Close</button></dialog>
    <script>$('p').addEventListener('pointermove', () => $('dialog').showModal(), { once: true })</script>`);
  await page.addLocatorHandler(page.locator('dialog'), () => page.getByText('Close').click());
  await page.getByText('Target').hover();
  expect(await page.evaluate(`[$('dialog').open, $('p').matches(':hover')]`)).toEqual([false, true]);
});
