// The workers' side of `diagnose`. One run for each browser gives every test the provocation that a search would.
import { internal } from '../support/internals';
import { expect, test } from '../support/project';

const { PlanFolder, testKey } = internal('runner/provoke/plan.js');
const { wordsOf } = internal('runner/provoke/pattern.js');

const at = (text: string, nth = 0) => ({ pattern: wordsOf(text), nth });
const [a, ab] = [at('GET /echo?a'), at('GET /echo?ab')];

const PAGE = `<input oninput="ask(value)"><output id="out"></output>
  <button onclick="fetch('/save', { method: 'POST' })">Save</button>
  <script>
    async function ask(text) {
      const late = new Promise((resolve) => location.search && setTimeout(resolve, 200, 'too late'));
      out.value = await Promise.race([fetch('/echo?' + text).then((answer) => answer.text()), late]);
    }
  </script>`;

/** For each title: the test's body after it has opened the page, the provocation, and whether it then passes. */
const CASES: Record<string, [string, object, boolean]> = {
  'an answer comes after a read': [
    `await input.fill('a'); expect(await output.textContent()).toBe('a')`,
    { holds: [{ request: a, phase: 'answer' }] },
    false,
  ],
  'a test that waits gets the answer': [
    `await input.fill('a'); await expect(output).toHaveText('a')`,
    { holds: [{ request: a, phase: 'answer' }] },
    true,
  ],
  'a held answer is no response yet': [
    `const answered = page.waitForResponse('**/echo?a'); let isAnswered = false; void answered.then(() => (isAnswered = true));
    await input.fill('a'); expect(isAnswered).toBe(false); await answered`,
    { holds: [{ request: a, phase: 'answer' }] },
    true,
  ],
  'two answers swap': [
    `await input.fill('a'); await input.fill('ab'); expect(await output.textContent()).toBe('a')`,
    { holds: [{ request: a, phase: 'answer', after: at("fill locator('input')", 1), behind: ab }] },
    true,
  ],
  "a route's answer is held too": [
    `await page.route('**/echo?a', (route) => route.fulfill({ body: 'mocked' }));
    await input.fill('a'); expect(await output.textContent()).toBe(''); await expect(output).toHaveText('mocked')`,
    { holds: [{ request: a, phase: 'answer' }] },
    true,
  ],
  'a request reaches the server late': [
    `await driver.findElement({ css: 'button' }).click(); expect(await (await request.get('/saved')).text()).toBe('yes')`,
    { holds: [{ request: at('POST /save'), phase: 'send' }] },
    false,
  ],
  'a control run keeps the order': [
    `await input.fill('a'); expect(await output.textContent()).toBe('a')`,
    { holds: [{ request: a, phase: 'answer', after: at("fill locator('input')") }], controlMs: 300 },
    true,
  ],
  "a control run shows the application's timeout": [
    `await page.goto('/?impatient'); await input.fill('a'); expect(await output.textContent()).toBe('a')`,
    { holds: [{ request: a, phase: 'answer', after: at("fill locator('input')") }], controlMs: 400 },
    false,
  ],
  "a pause does not use up the test's timeout": [
    `const began = performance.now(); await input.fill('a'); expect(performance.now() - began).toBeGreaterThan(290);
    expect(test.info().timeout).toBe(60_300)`,
    { pauses: [{ after: at("fill locator('input')"), ms: 300 }] },
    true,
  ],
  'the page and the test get the same environment': [
    `const read = () => [new Date().getDate(), new Date().getTimezoneOffset(), (1.5).toLocaleString()];
    expect(await page.evaluate(read)).toEqual([29, -330, '1,5']); expect(read().slice(0, 2)).toEqual([29, -330])`,
    {},
    true,
  ],
};

for (const browserName of ['chromium', 'firefox']) {
  test(`holds requests, pauses and moves the date in ${browserName}`, async ({ project, site }) => {
    let saved = 'no';
    site.html('/', PAGE);
    site.route('/echo', ({ url = '' }, response) => response.end(url.split('?')[1]));
    site.route('/save', (_request, response) => response.end((saved = 'yes')));
    site.route('/saved', (_request, response) => response.end(saved));
    project.useLightChrome();
    project.configure({ timeout: 60_000, expect: { timeout: 20_000 }, use: { browserName, baseURL: site.origin } });
    // A test that is expected to fail keeps its worker.
    const tests = Object.entries(CASES).map(
      ([title, [body, , passes]]) =>
        `test${passes ? '' : '.fail'}(${JSON.stringify(title)}, async ({ page, driver, request }) => {
          const [input, output] = [page.locator('input'), page.locator('output')];
          await page.goto('/');
          ${body};
        });`,
    );
    project.write({
      'a.spec.ts': `import { test, expect } from 'drivewright';
        ${tests.join('\n')}
        test.describe(() => {
          test.use({ locale: 'en-US', timezoneId: 'UTC' });
          test('fixed', async ({ page }) => expect(await page.evaluate(() => (1.5).toLocaleString())).toBe('1.5'));
        });
        test('is not in the plan', () => expect(1).toBe(2));`,
    });
    const keyOf = (title: string) => testKey('', `a.spec.ts › ${title}`);
    const pass = Object.fromEntries(Object.entries(CASES).map(([title, [, how]]) => [keyOf(title), how]));
    const environment = { timezoneId: 'Asia/Kolkata', locale: 'de-DE', date: '2096-02-29T12:00' };
    const folder = PlanFolder.create(project.dir, {
      passes: [{ ...pass, [keyOf('fixed')]: {} }],
      projects: [''],
      environment,
    });

    const { exitCode, output } = await project.runTests([], { ...folder.variables, TZ: environment.timezoneId });

    expect(exitCode, output).toBe(0);
    expect(output).toContain('1 skipped');
    const recordOf = (title: string) => folder.records.find(({ key }: { key: string }) => key === keyOf(title));
    const holdIn = (title: string) => recordOf(title).requests.find(({ hold }: { hold?: object }) => hold).hold;
    expect(holdIn('an answer comes after a read')).toMatchObject({ phase: 'answer' });
    expect(holdIn('a test that waits gets the answer')).toMatchObject({ reason: 'waiting' });
    expect(holdIn('two answers swap')).toMatchObject({ reason: 'planned' });
    expect(holdIn('a request reaches the server late')).toMatchObject({ phase: 'send' });
    expect(saved, 'what was held at the end still arrives').toBe('yes');
    expect(recordOf('fixed').fixed).toEqual(['timezoneId', 'locale']);
  });
}
