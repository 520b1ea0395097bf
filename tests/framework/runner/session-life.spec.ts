// When browsers start, and that they always end.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { processes } from '../support/processes';
import { writeProgram } from '../support/programs';
import { expect, test, type Project } from '../support/project';

const spec = (body: string) => `import { test, expect } from 'drivewright';\n${body}`;

/** A chromedriver that first runs `prelude`, and notes each start in a file. */
function wrappedDriver(project: Project, prelude = '') {
  project.write({ starts: '' });
  const script = `[ "$1" = --version ] || echo >> '${project.path('starts')}'\n${prelude}\nexec chromedriver "$@"`;
  return { driverPath: writeProgram(project, 'driver', script), starts: () => project.read('starts').length };
}

test('a worker has one session, only once a test needs it, and a retry gets one that works', async ({ project }) => {
  project.useLightChrome();
  const { driverPath, starts } = wrappedDriver(project, `[ $(wc -l < '${project.path('starts')}') = 1 ] && exit 1`);
  project.configure({ retries: 1, use: { driverPath } });
  project.write({
    'life.spec.ts': spec(`const starts = () => require('fs').readFileSync('starts').length;
      const withUser = test.extend({ agent: [({ driver }, use) => driver.executeScript('return navigator.userAgent').then(use), { scope: 'worker' }] });
      withUser('needs no browser', () => expect(starts()).toBe(0));
      withUser('starts one, at the second attempt', ({ agent }) => expect([agent.includes('Chrome'), starts()]).toEqual([true, 2]));
      withUser('shares it', async ({ page }) => expect([await page.title(), starts()]).toEqual(['', 2]));
      withUser('breaks it once', async ({ page, driver }, { retry }) => {
        if (!retry) await driver.quit();
        await page.setContent('<p>Fine</p>');
      });`),
  });
  const { output } = await project.runTests();
  expect(output).toMatch(/1 flaky\n.*breaks it once.*\n +3 passed/);
  expect(starts()).toBe(3);
});

test("a lasting start-up fault shows the browser's own words, and both paths and versions", async ({ project }) => {
  const { driverPath, starts } = wrappedDriver(project);
  const script = '[ "$1" = --version ] && echo Chromium 99.1.2.3\necho libnss3.so is missing >&2\nexit 127';
  const executablePath = writeProgram(project, 'browser', script);
  project.configure({ use: { driverPath, launchOptions: { executablePath } } });
  project.write({ 'start.spec.ts': spec(`test('starts', ({ page }) => {});`) });
  const { output } = await project.runTests();
  expect(output).toContain('Cannot start Chrome (3 attempts)');
  expect(output).toContain(`Browser: ${executablePath} (99.1.2.3)`);
  expect(output).toMatch(/Driver: +\S+driver \(\d+\.[\d.]+\)/);
  expect(output).toContain('libnss3.so is missing');
  expect(starts()).toBe(3);
});

test('a missing browser gets one message when asked for by name, and is skipped in a run of all', async ({
  project,
}) => {
  project.write({
    'two.spec.ts': spec(`test('one', () => {}); test('two', () => {});`),
    'playwright.config.ts': `import { defineConfig } from 'drivewright';
      export default defineConfig({ retries: 2, use: { missingBrowser: 'skip' }, projects: [
        { name: 'chrome', use: { browserName: 'chromium' } },
        { name: 'edge', use: { browserName: 'chromium', channel: 'msedge-canary' } },
      ] });`,
  });
  // Selenium Manager as it behaves where the network drops its packets.
  const env = { SE_MANAGER_PATH: writeProgram(project, 'manager', 'exec sleep 600'), SE_TIMEOUT: '3' };
  const [named, all] = await Promise.all([
    project.runTests(['--project=edge', '--output=named'], env),
    project.runTests(['--output=all'], env),
  ]);
  expect(named.exitCode).toBe(1);
  expect(named.output.match(/Cannot start Edge Canary: it is not installed.*\n.*microsoft\.com/g)).toHaveLength(1);
  expect(named.output).toMatch(/still looking for Edge Canary[^]*could not download it: it said nothing for 3 s/);
  expect(all.exitCode).toBe(0);
  expect(all.output).toMatch(/Skipping the project "edge"\. Cannot start Edge[^]*2 skipped\n +2 passed/);
  expect(all.output.trim().split('\n').at(-1)).toBe(
    'Skipped the project "edge". Cannot start Edge Canary: it is not installed.',
  );
});

test('nothing is left after a pass, a failure, a timeout, a killed worker or Ctrl-C', async ({ project }) => {
  const temp = project.path('t');
  mkdirSync(temp);
  project.configure({ reporter: 'list' });
  project.write({
    'a.spec.ts': spec(`test('fails', ({ page }) => expect(1).toBe(2));
      test('times out', async ({ driver }) => { test.setTimeout(1000); await driver.executeScript('for (;;);'); });`),
    'b.spec.ts': spec(`test.use({ browserName: 'firefox' });
      test('is killed', ({ page }) => process.kill(process.pid, 'SIGKILL'));`),
    'c.spec.ts': spec(`test.use({ launchOptions: { args: ['--own-worker'] } });
      test('passes', ({ page }) => {});`),
    'd.spec.ts': spec(`test.use({ browserName: 'webkit' });
      test('is interrupted', ({ page }) => { console.log('Press it now'); return page.getByText('Never').click(); });`),
  });
  const ours = () =>
    processes()
      .filter(({ pid }) => environment(pid).includes(`=${temp}`))
      .map(({ command }) => command);
  const run = project.startTests([], { TMPDIR: temp });
  await expect.poll(run.output, { timeout: 150_000 }).toContain('Press it now');
  // The list is in the order of process ids, which wrap around.
  for (const program of ['Xvfb', 'MiniBrowser']) expect(ours()).toContainEqual(expect.stringContaining(program));
  run.child.kill('SIGINT');
  const { output } = await run.done;
  expect(output).toMatch(/3 failed[^]*1 interrupted[^]*1 passed/);
  await expect.poll(ours).toEqual([]);
  expect(readdirSync(temp).filter((name) => !/^(playwright-transform|node-compile)-cache/.test(name))).toEqual([]);
});

/** Whatever a run starts inherits its temporary folder, however it leaves the process tree. */
function environment(pid: number) {
  try {
    return readFileSync(`/proc/${pid}/environ`, 'utf8') + readFileSync(`/proc/${pid}/cmdline`, 'utf8');
  } catch {
    return '';
  }
}
