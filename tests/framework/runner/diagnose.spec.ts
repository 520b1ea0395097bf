// `drivewright diagnose` as a user runs it. What each provocation does in a browser is in provocations.spec.ts.
import { existsSync, readdirSync } from 'node:fs';
import { expect, test, type Project } from '../support/project';

async function diagnose(project: Project, ...args: string[]) {
  const { child, done } = project.startCommand(['diagnose', '--json', ...args]);
  let stdout = '';
  child.stdout.on('data', (data) => (stdout += data));
  const { exitCode, output } = await done;
  expect(stdout, output).toMatch(/^\{/);
  return { exitCode, output, json: JSON.parse(stdout) };
}

function replay(project: Project, command: string) {
  expect(command).toMatch(/^npx drivewright diagnose --replay [\w.-]+$/);
  return project.runCommand(command.split(' ').slice(2));
}

test('names the request that a test does not wait for, and its replay proves the fix', async ({ project, site }) => {
  test.slow();
  site.route('/api/basket', (_request, response) => response.end('1 tea'));
  const pageThatAsks = (path: string) =>
    site.html(
      '/',
      `<button onclick="fetch('${path}?id=7&_=' + Date.now()).then((r) => r.text()).then((text) => (out.value = text))">Add</button>
      <output id="out">empty</output>`,
    );
  const specWith = (check: string, top = '') => ({
    'basket.spec.ts': `import { test, expect } from '@playwright/test';${top}
      test('adds a "tea" for $5', async ({ page }) => {
        await page.goto('${site.origin}');
        await page.getByRole('button').click();
        await page.waitForTimeout(1000);
        ${check};
      });`,
  });
  pageThatAsks('/api/basket');
  project.useLightChrome();
  project.configure({ projects: [{ name: 'chrome' }] });
  project.write(specWith(`expect(await page.locator('output').textContent()).toBe('1 tea')`));
  project.write({ 'test-results/kept.txt': '', 'allure-results/kept.txt': '' });

  const { exitCode, output, json } = await diagnose(project, '--runs', '6');
  const summary = expect.stringMatching(/^fails when GET \/api\/basket\?id=7&_=\d+ answers after line 6$/);
  const causes = [{ kind: 'request', summary, replay: expect.any(String) }];
  const title = 'basket.spec.ts › adds a "tea" for $5';
  expect(json).toEqual({ version: 1, tests: [{ title, browser: 'chrome', verdict: 'flaky', runs: 6, causes }] });
  expect(site.requests.filter((path) => path === '/')).toHaveLength(6);
  expect(exitCode).toBe(1);
  expect(output).toContain('with all its side effects');
  expect(existsSync(project.path('drivewright-diagnosis/report/index.html'))).toBe(true);

  const command = json.tests[0].causes[0].replay;
  expect(await replay(project, command)).toEqual({ exitCode: 1, output: expect.stringContaining('1 failed') });

  project.write(specWith(`await expect(page.locator('output')).toHaveText('1 tea')`, '\n\n'));
  expect(await replay(project, command)).toEqual({ exitCode: 0, output: expect.stringContaining('under the cause') });

  pageThatAsks('/api/cart');
  site.route('/api/cart', (_request, response) => response.end('1 tea'));
  expect(await replay(project, command)).toEqual({
    exitCode: 1,
    output: expect.stringContaining('proves nothing: the test did not request GET /api/basket?id=7&_=…'),
  });

  for (const folder of ['test-results', 'allure-results'])
    expect(readdirSync(project.path(folder))).toEqual(['kept.txt']);
  expect(existsSync(project.path('.drivewright'))).toBe(false);
});

test('names the test that has to run first, although that was not selected', async ({ project }) => {
  project.configure();
  project.write({
    'tags.spec.ts': `import { test, expect } from 'drivewright';
      const tags = [];
      test('creates a tag', () => void tags.push('tea'));
      test('lists tags', () => expect(tags).toEqual(['tea']));`,
  });
  const { json } = await diagnose(project, '-g', 'lists tags');
  expect(json.tests).toMatchObject([
    { verdict: 'flaky', causes: [{ kind: 'order', summary: 'needs "creates a tag" to run first' }] },
  ]);
});

test('keeps to --runs, and tells a broken test from a stable one', async ({ project }) => {
  project.configure();
  project.write({
    'a.spec.ts': `import { test, expect } from 'drivewright';
      test('works', () => {});
      test.skip('is skipped', () => {});
      test('never works', () => expect(1).toBe(2));`,
  });
  const { json, exitCode } = await diagnose(project, '--runs=1');
  expect(json.tests).toEqual([
    { title: 'a.spec.ts › works', browser: 'chromium', verdict: 'stable', runs: 1, causes: [] },
    { title: 'a.spec.ts › never works', browser: 'chromium', verdict: 'broken', runs: 1, causes: [] },
  ]);
  expect(exitCode).toBe(1);
});

test('Ctrl+C ends it with 130, and without a verdict', async ({ project }) => {
  project.configure();
  project.write({
    'a.spec.ts': `import { test } from 'drivewright';
      test('hangs', () => new Promise(() => {}));`,
  });
  const { child, done, output } = project.startCommand(['diagnose']);
  await expect.poll(output, { timeout: 60_000 }).toContain('as they are');
  child.kill('SIGINT');
  expect(await done).toEqual({ exitCode: 130, output: expect.not.stringMatching(/stable|broken/) });
});

for (const [args, message] of [
  [['--runs', '0'], 'at least 1'],
  [['--replay', '1.eJxV'], 'the whole word'],
  [['--replay', '2.eJxV'], 'a newer Drivewright'],
] as const) {
  test(`refuses ${args.join(' ')}`, async ({ project }) => {
    const refusal = { exitCode: 2, output: expect.stringContaining(message) };
    expect(await project.runCommand(['diagnose', ...args])).toEqual(refusal);
  });
}
