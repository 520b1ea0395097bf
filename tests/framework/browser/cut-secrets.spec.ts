// An error that shows only the start of a text shows no start of a secret.
import { secret } from 'drivewright';
import { expect, test } from '../support/browser-test';
import { internal } from '../support/internals';

const briefly = { timeout: 200 };
const token = 'Vb3-'.padEnd(240, 'r8t6y4-u2i0');

const messageOf = (call: Promise<unknown>) => call.then(String, (error: Error) => error.message);

test('previews, suggestions, titles and values hide a secret that they cut', async ({ page, show, site }) => {
  secret(token);
  await show(`<p>Key: ${token}</p><p>Old key: ${token}</p><a title="${'.'.repeat(400)}${token}">Copy</a>
    <pre>${'.'.repeat(500)}${token}</pre><input type=password value='Vb3"${'x'.repeat(600)}'>`);
  const messages = await Promise.all(
    [
      expect(page.locator('p').first()).toBeHidden(briefly),
      expect(page.locator('a')).toBeHidden(briefly),
      expect(page.locator('input')).toBeHidden(briefly),
      expect(page.locator('pre')).toHaveText('other', briefly),
      page.locator('p').click(),
      page.getByText(`no ${token}`).click(briefly),
    ].map(messageOf),
  );
  messages.push(await messageOf(page.goto(`${site.route('/never', () => undefined)}?key=${token}`, briefly)));

  expect(messages[0]).toContain('<p>Key: ***…</p>');
  expect(messages[2]).toContain('<input type="password"/>');
  expect(messages[4]).toContain("aka getByText('Key: ***')");
  for (const message of messages) expect(message).toMatch(/timed out|strict mode/);
  expect(messages.filter((message) => /Vb3|r8t6/.test(message))).toEqual([]);
});

test("`page.request`'s error hides the credentials that it sent", async ({ browser, site }) => {
  const context = await browser.newContext({
    httpCredentials: { username: 'ann', password: 'Heron-31', send: 'always' },
  });
  const message = await messageOf(context.request.get(site.route('/cut', ({ socket }) => socket.destroy())));
  await context.close();
  expect(message).toMatch(/authorization: Basic \*\*\*$/im);
});

test('a password that is typed into a closed shadow root becomes a secret', async ({ page, browserName }) => {
  await page.setContent(`<div id=host></div><script>
    host.attachShadow({ mode: 'closed', delegatesFocus: true }).innerHTML = '<input type=password style="width: 100%">';
  </script>`);
  await page.locator('#host').click();
  await page.keyboard.type(`${browserName}-Behind-4-doors`);
  expect(internal('base/secrets.js').redact(`${browserName}-Behind-4-doors`)).toBe('***');
});
