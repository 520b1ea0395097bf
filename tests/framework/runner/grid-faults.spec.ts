// A real hub with two nodes of one slot each. The last test takes a node away.
import { startGrid, type Grid } from '../support/grid';
import { expect, test } from '../support/project';

test.describe.configure({ mode: 'default', timeout: 300_000 });

let grid: Grid;

test.beforeAll(async () => void (grid = await startGrid('--nodes=2', '--slots=1', '--session-timeout=10')));
test.afterAll(() => grid.stop());

const spec = (body: string) => ({ 'grid.spec.ts': `import { test, expect } from 'drivewright';\n${body}` });

test('three workers share two slots', async ({ project, site }) => {
  const workers = new Set<string>();
  site.route('/seen', ({ url }, response) => response.end(String(workers.add(url!).size)));
  project.configure({ workers: 3, fullyParallel: true, use: { gridUrl: grid.url, baseURL: site.origin } });
  // The first two workers have work for as long as the third has no browser.
  project.write(
    spec(`for (let index = 0; index < 60; index++) test.describe(() => {
        test.skip(({ baseURL }) => require('fs').existsSync('done'));
        test('test ' + index, async ({ page }, { parallelIndex }) => {
          await page.goto('/seen?' + parallelIndex);
          if (await page.getByText('3').isVisible()) require('fs').writeFileSync('done', '');
          else await page.waitForTimeout(2000);
        });
      });`),
  );
  const { exitCode, output } = await project.runTests();
  expect(exitCode, output).toBe(0);
  expect(workers.size).toBe(3);
  expect(output, 'the third worker got a turn before the others ran out of tests').toMatch(/\d+ skipped/);
});

test('an expired session fails the test that it is in, and is replaced between tests', async ({ project, site }) => {
  site.route(
    '/sessions',
    (_request, response) => void grid.sessions().then((all) => response.end(JSON.stringify(all))),
  );
  project.configure({
    workers: 2,
    fullyParallel: true,
    use: { gridUrl: grid.url, baseURL: site.origin },
    timeout: 120_000,
  });
  project.write(
    spec(`const idOf = async (driver) => (await driver.getSession()).getId();
      const expiry = (request, id) =>
        expect.poll(async () => (await request.get('/sessions')).text(), { timeout: 100_000, intervals: [250] }).not.toContain(id);
      test('inside a test', async ({ page, driver, request }) => {
        await expiry(request, await idOf(driver));
        await expect(page.getByText('Never').click()).rejects.toThrow('session was lost');
      });
      test.describe.serial('between tests', () => {
        let id;
        test('before', async ({ driver }) => void (id = await idOf(driver)));
        test('idle', ({ request }) => expiry(request, id));
        test('after', ({ page }) => page.goto('/'));
      });`),
  );
  const { exitCode, output } = await project.runTests();
  expect(exitCode, output).toBe(0);
});

test('a browser that the Grid lacks gets one message', async ({ project }) => {
  project.write({
    ...spec(`for (const title of ['one', 'two']) test(title, ({ page }) => {});`),
    'playwright.config.ts': `import { defineConfig } from 'drivewright';
      export default defineConfig({ use: { browserName: 'webkit', gridUrl: '${grid.url}' } });`,
  });
  const { exitCode, output } = await project.runTests();
  expect(exitCode).toBe(1);
  expect(output.match(/no node offers "safari"\. Its slots: .*firefox \(0 of 2 in use\)/g)).toHaveLength(1);
});

test('a lost node fails one test, and the run goes on on the other', async ({ project, site }) => {
  site.route('/kill-node', (_request, response) => {
    void grid.sessions().then(([session]) => response.end(String(process.kill(session!.node, 'SIGKILL'))));
  });
  project.configure({ use: { gridUrl: grid.url, baseURL: site.origin } });
  project.write(
    spec(`test('loses its node', ({ page, request }) => Promise.all([page.getByText('Never').click(), request.get('/kill-node')]));
      test('goes on', ({ page }) => page.goto('/'));`),
  );
  const { output } = await project.runTests();
  expect(output).toMatch(/SessionError: click getByText\('Never'\): The Chrome session was lost/);
  expect(output).toMatch(/1 failed\n.*loses its node.*\n +1 passed/);
});
