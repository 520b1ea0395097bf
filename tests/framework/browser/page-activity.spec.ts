// An error names the requests that were pending, and the dialogs that were dismissed.
import type { Page } from 'drivewright';
import { expect, test } from '../support/browser-test';

/** The labelled lines of a failed click, between `Found:` and `Page:`, without their times. */
async function activity(page: Page) {
  const message = await page.locator('nothing').click({ timeout: 1 }).then(String, String);
  const lines = /^ {2}(?:Pending|Dismissed):[^]*(?=\n {2}Page:)/m.exec(message)?.[0].split('\n') ?? [];
  return lines.map((line) =>
    line
      .trim()
      .replace(/[\d.]+ s\b/, 'N s')
      .replace(/ +/g, ' '),
  );
}

test('pending requests are named, and those that ended or lost their document are not', async ({ page, site }) => {
  const never = site.route('/never', () => undefined);
  site.html('/frame', `<script>fetch('/never?frame')</script>`);
  site.html('/done', 'done');
  await page.goto(site.html('/old', `<script>fetch('/never?old')</script>`));
  await expect.poll(() => site.requests).toContain('/never?old');
  await page.goto(
    site.html(
      '/',
      `<script>fetch('/done'); fetch('/never?own', { method: 'POST' })</script><iframe src=/frame></iframe>`,
    ),
  );
  const own = `Pending: POST ${never}?own (no response after N s)`;
  await expect.poll(() => activity(page)).toEqual([own, `GET ${never}?frame (no response after N s)`]);

  await page.locator('iframe').evaluate((frame) => frame.remove());
  await expect.poll(() => activity(page)).toEqual([own]);
  await page.goto('about:blank');
  expect(await activity(page)).toEqual([]);
});

test('a body that stalls is named once the test follows requests', async ({ page, site }) => {
  const stalled = site.route('/stalled', (_request, response) =>
    response.writeHead(200, { 'content-type': 'application/json' }).write(' '.repeat(2000)),
  );
  page.on('requestfinished', () => undefined);
  await page.goto(site.html('/', `<script>fetch('/stalled').then((response) => response.json())</script>`));
  await expect.poll(() => activity(page)).toEqual([`Pending: GET ${stalled} (status 200, unfinished after N s)`]);
});

test('the lists are bounded, and a dialog that a listener answered is not in them', async ({ page, show }) => {
  await show('<p>Quiet</p>');
  await page.route('**/held*', () => undefined);
  page.once('dialog', (dialog) => dialog.dismiss());
  await page.evaluate(() => {
    alert('heard');
    for (let count = 1; count <= 6; count++) confirm(`Sure?\n${count}`);
    prompt('x'.repeat(5000));
    for (let count = 1; count <= 7; count++) void fetch(`/held?${count}`);
  });
  await expect
    .poll(async () => (await activity(page)).slice(4))
    .toEqual([
      expect.stringMatching(/^GET \S+\/held\?\d \(no response/),
      'and 2 more',
      `Dismissed: prompt "${'x'.repeat(200)}…" (automatically, N s ago)`,
      ...[6, 5, 4, 3].map((count) => `confirm "Sure?\\n${count}" (automatically, N s ago)`),
      'and 2 earlier',
    ]);
});
