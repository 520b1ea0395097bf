import type { ConsoleMessage } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { expect, needsBidi, test } from './subject';

test('console messages have their type, text, arguments and place', async ({ page, show, site }) => {
  needsBidi('the console cannot be read');
  const messages: ConsoleMessage[] = [];
  page.on('console', (message) => messages.push(message));
  site.html('/frame', `<script>console.error('framed')</script>`);
  await show(`<script>console.log('tea', 2, { a: 1, b: [3] }, ['x', null]); console.warn(undefined)</script>
    <iframe src="${site.otherOrigin}/frame"></iframe>`);
  await expect
    .poll(() => messages.map((message) => `${message.type()}: ${message.text()}`))
    .toEqual(['log: tea 2 {a: 1, b: Array(1)} [x, null]', 'warning: undefined', 'error: framed']);
  expect(await messages[0]!.args()[2]!.jsonValue()).toEqual({ a: 1, b: [3] });
  expect([messages[0]!.location().url, messages[0]!.page() === page]).toEqual([`${site.origin}/`, true]);
});

test('uncaught exceptions and rejections are page errors', async ({ page, context, show }) => {
  needsBidi('the console cannot be read');
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(`${error.name}|${error.message}`));
  const first = context.waitForEvent('weberror');
  await show(`<script>(function brew() { throw new TypeError('no: tea') })()</script><script>throw 'text'</script>
    <script>Promise.reject(new Error('late'))</script>`);
  await expect.poll(() => errors).toEqual(['TypeError|no: tea', '|text', 'Error|late']);
  expect((await first).error().stack).toContain('brew');
});

test('init scripts run in order before the page, in frames and popups too', async ({ page, context, site }, info) => {
  needsBidi("no script can run before the page's own");
  writeFileSync(info.outputPath('init.js'), `window.order += 'c' // no newline`);
  await context.addInitScript(({ letter }) => Object.assign(window, { order: letter }), { letter: 'a"' });
  await page.addInitScript(`window.order += 'b'`);
  await page.addInitScript({ path: info.outputPath('init.js') });
  site.html('/order', '<body><script>document.body.append(order)</script>');
  await page.goto(site.html('/', `<iframe src=${site.otherOrigin}/order></iframe>`));
  await expect(page.frameLocator('iframe').locator('body')).toHaveText('a"bc');
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate(`void open('/order')`)]);
  await expect(popup.locator('body')).toHaveText('a"');
});

test('script and style tags apply before the call returns', async ({ page, show, site }) => {
  site.route('/a.js', (_request, response) => response.end(`note('url')`));
  await show('<p>Text</p>');
  await page.addScriptTag({ url: '/a.js' });
  await page.addScriptTag({ content: `note('</script>')` });
  await page.addStyleTag({ content: 'p { display: none }' });
  expect([await page.evaluate('notes'), await page.locator('p').isVisible()]).toEqual([['url', '</script>'], false]);
  await expect(page.addScriptTag({ url: '/missing.js' })).rejects.toThrow('/missing.js');
  await page.goto(site.html('/strict', '', { 'content-security-policy': "default-src 'none'" }));
  await expect(page.addScriptTag({ content: '1' })).rejects.toThrow(/Content.Security.Policy/);
  await expect(page.addStyleTag({ content: 'p {}' })).rejects.toThrow(/Content.Security.Policy/);
});

test('an exposed function works at once and after a navigation', async ({ page, context, show }) => {
  needsBidi('a page cannot send messages to the test');
  await show('');
  await page.exposeFunction('add', (a: number, { b }: { b: Date }) => Promise.resolve({ sum: a + b.getTime() }));
  await context.exposeFunction('fail', () => Promise.reject(new Error('no tea')));
  expect(await page.evaluate('add(1, { b: new Date(2) })')).toEqual({ sum: 3 });
  await page.reload();
  expect(await page.evaluate('fail().catch((error) => error.message)')).toBe('no tea');
  await expect(page.exposeFunction('add', () => 0)).rejects.toThrow('already registered');
});

test('an error from a timer of evaluate keeps its name and message', async ({ page, show }) => {
  needsBidi('there are no error events');
  await show('Timers');
  for (const [thrown, name, message] of [
    ["Object.assign(new Error('a: b'), { name: 'Mine' })", 'Mine', 'a: b'],
    ["'plain'", '', 'plain'],
    ['{}', '', 'Object'],
  ]) {
    const [error] = await Promise.all([
      page.waitForEvent('pageerror'),
      page.evaluate(`setTimeout(() => { throw ${thrown} })`),
    ]);
    expect([error.name, error.message]).toEqual([name, message]);
  }
});
