import { expect as native } from '@playwright/test';
import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { By, until } from 'selenium-webdriver';
import { expect, test } from '../support/browser-test';
import { launchViewerBrowser, playwrights, viewTrace } from '../support/trace-viewer';

declare const window: { item: Element };

const path = (name = 'own') => test.info().outputPath(`${name}.zip`);
const contentOf = (trace: string) => Buffer.concat(Object.values(unzipSync(readFileSync(trace))));

test('a trace of its own has groups, sources and each change, and chunks keep to their calls', async ({
  page,
  context,
  show,
}) => {
  await context.tracing.start({ snapshots: true, screenshots: true, sources: true });
  await show('<ul><li>First<li><b>Second</b></ul><div id="host"></div><dialog>Ask</dialog><p style="height: 3000px">');
  await context.tracing.stopChunk({ path: path('first') });

  await context.tracing.startChunk({ title: 'Second chunk' });
  await context.tracing.group('Changes');
  await page.evaluate(() => (window.item = document.querySelector('li:last-child')!).remove());
  await page.evaluate(() => void (window.item.firstChild!.textContent = 'Changed while out'));
  await page.evaluate(() => {
    document.querySelector('ul')!.prepend(window.item);
    document.querySelector('#host')!.attachShadow({ mode: 'open' }).append('Late shadow');
    document.querySelector('dialog')!.showModal();
    scrollTo(0, 20);
  });
  await context.tracing.groupEnd();
  await context.tracing.stop({ path: path() });

  // The brackets keep the pattern from finding itself among the sources.
  expect([path('first'), path()].map((trace) => /"title":"[g]oto/.test(contentOf(trace).toString()))).toEqual([
    true,
    false,
  ]);
  const browser = await launchViewerBrowser();
  await viewTrace(browser, path(), playwrights.newest, async (viewer) => {
    await native(viewer.actions).toHaveText([/^Changes.*evaluate/, /^evaluate/, /^evaluate/, /^evaluate/]);
    const shown = await viewer.snapshot('evaluate', 'After');
    await native(shown.locator('li')).toHaveText(['Changed while out', 'First']);
    await native(shown.locator('#host')).toHaveText('Late shadow');
    await native(shown.locator('dialog:modal')).toBeVisible();
    await native(shown.locator('html')).toHaveJSProperty('scrollTop', 20);
    await native(await viewer.tab('Source')).toContainText('Late shadow');
  }).finally(() => browser.close());
});

test('calls out of order say what is missing', async ({ context }) => {
  await expect(context.tracing.startChunk()).rejects.toThrow('Must start tracing before starting a new chunk');
  await expect(context.tracing.stop({ path: path() })).rejects.toThrow('Must start tracing before stopping');
  await context.tracing.start();
  await expect(context.tracing.start()).rejects.toThrow('Tracing has been already started');
});

test('a page of 50,000 elements is stored once, and one past the limit is cut with a note', async ({
  page,
  context,
  show,
}) => {
  await show(
    `<button onclick="this.append('!')">Go</button><table>${`<tr>${'<td><b>cell</b>'.repeat(5)}`.repeat(4600)}</table>`,
  );
  await context.tracing.start({ snapshots: true });
  for (let click = 0; click < 3; click++) await page.locator('button').click();
  await context.tracing.stopChunk({ path: path() });
  expect(
    contentOf(path())
      .toString()
      .match(/"cell"/g),
  ).toHaveLength(23_000);

  await context.tracing.startChunk();
  await page.evaluate(
    () => (document.body.innerHTML = `<p>Start</p>${`<p hidden>${'x'.repeat(1e6)}</p>`.repeat(12)}`).length,
  );
  await context.tracing.stop({ path: path('cut') });
  const cut = contentOf(path('cut'));
  expect([cut.includes('"Start"'), cut.includes('This snapshot is incomplete'), cut.length < 12e6]).toEqual([
    true,
    true,
    true,
  ]);
});

test('the end of a trace waits for a snapshot that was too slow for its call', async ({ page, context, show }) => {
  await show('<p>Before</p>');
  await context.tracing.start({ snapshots: true });
  await page.evaluate(() => {
    document.querySelector('p')!.textContent = 'after'.toUpperCase();
    setTimeout(() => {
      for (const end = Date.now() + 4000; Date.now() < end;);
    });
  });
  await context.tracing.stop({ path: path() });
  expect(contentOf(path()).includes('"AFTER"')).toBe(true);
});

test('dialogs, held navigations and popups that close behave as they do with no trace', async ({
  page,
  context,
  driver,
  site,
  show,
}) => {
  await context.tracing.start({ snapshots: true, screenshots: true });
  let answer = () => {};
  site.route(
    '/held',
    (_request, response) =>
      (answer = () => response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Arrived')),
  );
  site.html('/popup', '<button onclick="window.close()">Close</button>');
  await show(
    `<button onclick="this.textContent = confirm('Sure?')">Ask</button> <a href="/held">Go</a> <a href="/popup" target="_blank">Open</a>`,
  );

  await driver.findElement(By.css('button')).click();
  await (await driver.wait(until.alertIsPresent())).accept();
  await expect(page.getByRole('button')).toHaveText('true');

  const [popup] = await Promise.all([page.waitForEvent('popup'), page.getByText('Open').click()]);
  await Promise.all([popup.waitForEvent('close'), popup.getByRole('button').click()]);

  await page.getByText('Go').click({ noWaitAfter: true });
  await expect.poll(() => site.requests).toContain('/held');
  answer();
  await expect(page.getByRole('heading')).toHaveText('Arrived');
  await context.tracing.stop({ path: path() });
  expect(site.requests).toEqual(['/', '/popup', '/held']);
  expect(/\["H1",\{"__playwright_target__":"[^"]+"\},"Arrived"\]/.test(contentOf(path()).toString())).toBe(true);
});

test('a password that no call typed is not in a binary body either', async ({ page, context, site, show }) => {
  site.html('/sent', 'Sent');
  await context.tracing.start({ snapshots: true });
  await show(`<input type="password"><button>Send</button><script>
    const field = document.querySelector('input');
    field.value = ['geheim', 'sch\\xf6n'].join('-');
    document.querySelector('button').onclick = () => {
      fetch('/sent', { method: 'POST', body: new Uint8Array([...new TextEncoder().encode(field.value + '|'), 255, 254, 0]) });
    };</script>`);
  await Promise.all([page.waitForEvent('requestfinished'), page.getByRole('button').click()]);
  await context.tracing.stop({ path: path() });
  expect([contentOf(path()).includes('geheim-'), contentOf(path()).includes('***|')]).toEqual([false, true]);
});
