import { mkdirSync, readdirSync } from 'node:fs';
import { expect, test } from '../support/mail-server';
import { attachment, filesHolding, reporters } from '../support/report-output';

const MARKER = 'zq7marker';

// The page does its worst: it repeats the password in its text, an attribute, the console, a request and its URL.
const signIn = `<input type="password" id="pw" oninput="
    this.setAttribute('value', value); echo.textContent += value; console.log('typed', { value });
    fetch('/check?' + new URLSearchParams({ value })); history.replaceState(0, '', '?pw=' + encodeURIComponent(value))">
  <input type="password" id="keys"> <input type="password" id="raw"> <input id="token"> <p id="echo"></p>`;

const spec = `
  import { expect, secret, test } from 'drivewright';
  import { By } from 'selenium-webdriver';
  test.use({ httpCredentials: { username: 'ann', password: 'e-${MARKER}', send: 'always' } });
  test('a wrong password is refused', async ({ page, driver, log, request }, info) => {
    await page.goto('/');
    await page.locator('#pw').fill('a "&<${MARKER}> 1');
    await page.locator('#keys').fill('wrong');
    await page.locator('#keys').pressSequentially('b-${MARKER}');
    await driver.findElement(By.id('raw')).sendKeys('c-${MARKER}');
    const token = secret('d-${MARKER}');
    await page.locator('#token').fill(token);
    await request.post('/?token=' + token, { data: { token } });
    log.info('using', token, 'b-${MARKER}', 'c-${MARKER}');
    console.log('printing', token);
    await info.attach('note', { body: 'holds ' + token });
    await info.attach('about ' + token, { body: 'plain' });
    console.log('signing in with e-${MARKER}');
    await expect.soft(await page.request.get('/absent')).toBeOK();
    await test.step('a step with ' + token, () => expect.soft(token).toBe('d-other'));
    await page.locator('#raw').evaluate((field) => field.remove());
    await expect(page.locator('#echo')).toHaveText('not ' + token, { timeout: 100 }); // b-${MARKER}
  });`;

test('a secret reaches no output of any kind', async ({ project, site, mailServer }) => {
  project.useLightChrome();
  const { url, inbox } = await mailServer();
  const mail = { smtp: url, from: 'ci@example.test', to: 'qa@example.test' };
  const others = [['junit', { outputFile: 'junit.xml' }], ['json', { outputFile: 'report.json' }], ['blob']];
  project.configure({
    reporter: [['line'], ...reporters({ mail }), ...others],
    use: { baseURL: site.html('/', signIn), trace: 'on' },
  });
  project.write({ 'a.spec.ts': spec });
  const { output } = await project.runTests([], { FORCE_COLOR: '1' });
  const [result] = project.allureResults();

  expect(site.requests.join()).toContain(MARKER);
  expect(result.name).toBe('a wrong password is refused');
  expect(result.statusDetails.message).toMatch(/Received: "\*\*\*"[^]*Expected: "not \*\*\*"/);
  expect(attachment(project, result, 'log').toString()).toContain('using *** *** ***');
  expect(attachment(project, result, 'console').toString()).toContain('typed { value: "***" }');
  expect(output).toContain('printing ***');
  expect(output.match(/\{ timeout: 100 \}\); \/\/ \*\*\*/g)!.length, 'both `line` and `list` quote it').toBeGreaterThan(
    1,
  );
  expect(output).not.toContain(MARKER);

  // A blob holds attachments in Base64, so it is searched as the report that it gives.
  const merged = await project.start([project.runner, 'merge-reports', '--reporter=json', 'blob-report']).done;
  const bodies = [...merged.output.matchAll(/"body": "(.*)"/g)].map(([, body]) => Buffer.from(body!, 'base64')).join();
  expect(merged.output).toContain('a step with ***');
  expect(bodies).toContain('holds ***');
  expect(bodies).not.toContain(MARKER);

  const { text, html, attachments } = inbox[0]!.mail;
  project.write({ 'mail/body': `${text}${html}`, 'mail/report.html': attachments.at(-1)!.content });
  expect(filesHolding(project, 'using ***')).toContain('mail/report.html');
  expect(filesHolding(project, MARKER)).toEqual([]);
  expect(output).toMatch(/authorization: Basic \*\*\*/i);
  expect(filesHolding(project, btoa(`ann:e-${MARKER}`))).toEqual([]);
});

test("the user's own files are left alone, and a killed runner leaves no secrets behind", async ({ project }) => {
  const temp = project.path('temp');
  mkdirSync(temp);
  project.configure({ reporter: reporters(), outputDir: 'out' });
  project.write({
    'out-of-scope/key.txt': MARKER,
    'a.spec.ts': `
      import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
      import { resolve } from 'node:path';
      import { secret, test } from 'drivewright';
      test('attaches', ({}, info) => {
        writeFileSync(info.outputPath('own.txt'), secret('${MARKER}'));
        symlinkSync(resolve('out-of-scope'), info.outputPath('link'));
        const others = [resolve('out-of-scope/key.txt'), resolve('out') + '/../out-of-scope/key.txt'];
        for (const path of [...others, info.outputPath('link/key.txt'), info.outputPath('own.txt')])
          info.attachments.push({ name: 'key', contentType: 'text/plain', path });
      });
      test('waits', () => new Promise(() => console.log('Kill it now')));`,
  });
  const inboxes = () => readdirSync(temp).filter((name) => name.startsWith('drivewright-secrets-'));
  const run = project.startTests([], { TMPDIR: temp });
  await expect.poll(run.output, { timeout: 60_000 }).toContain('Kill it now');

  expect(project.read('out/a-attaches/own.txt')).toBe('***');
  expect(project.read('out-of-scope/key.txt')).toBe(MARKER);
  expect(inboxes()).toHaveLength(1);
  run.child.kill('SIGKILL');
  await expect.poll(inboxes).toEqual([]);
});
