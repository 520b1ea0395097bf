// Machines that lack a browser or a driver, or have the wrong one.
import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedChromium } from '../support/installed-chromium';
import { writeProgram } from '../support/programs';
import { expect, repoRoot, test, type Project } from '../support/project';

function configure(project: Project, config: object) {
  project.write({
    'playwright.config.ts': `import { defineConfig } from 'drivewright'; export default defineConfig(${JSON.stringify(config)});`,
    'one.spec.ts': `import { test } from 'drivewright'; test('opens', ({ page }) => {});`,
  });
}

/** Asks for Chrome's programs as a run does, with only `bin` on PATH. */
function findChrome(project: Project, env: Record<string, string> = {}) {
  const script = `require('${repoRoot}/dist/src/launch/find-binaries').findBinaries({ browserName: 'chromium' })
    .then(({ driverPath }) => console.log('Found ' + driverPath), ({ message }) => console.log(message))`;
  const folders = ['bin', 'later'].map((folder) => project.path(folder));
  return project.start(['-e', script], { PATH: folders.join(':'), SE_CACHE_PATH: project.path('cache'), ...env }).done;
}

test('the template fails where no browser is installed, and in CI skips only Edge', async ({ project }) => {
  project.write({
    'playwright.config.ts': readFileSync(join(repoRoot, 'templates/playwright.config.ts')),
    'tests/one.spec.ts': `import { test } from 'drivewright'; test('opens', ({ page }) => {});`,
  });
  const env = {
    PATH: project.path('bin'),
    CARGO_HOME: project.dir,
    XDG_CACHE_HOME: project.dir,
    SE_CACHE_PATH: project.path('cache'),
  };
  const none = await project.runTests([], env);
  expect(none.exitCode).toBe(1);
  expect(none.output).toMatch(
    /No project has its browser[^]*Cannot start Chrome: .*Selenium Manager could not download it: .*offline/,
  );

  for (const name of ['chromium', 'chromedriver']) writeProgram(project, `bin/${name}`, 'echo 150.0.1.2');
  const inCi = await project.runTests([], { ...env, CI: 'true' });
  expect(inCi.exitCode).toBe(1);
  expect(inCi.output.match(/Cannot start \w+/g)).toContain('Cannot start Firefox');
  expect(inCi.output).not.toMatch(/Cannot start (Chrome|Edge)|Running/);
});

test('a run whose tests were all skipped for a missing browser fails, however it came about', async ({ project }) => {
  const use = { missingBrowser: 'skip' };
  const missing = { name: 'missing', use: { browserName: 'firefox', driverPath: 'no/geckodriver' } };
  configure(project, {
    use,
    projects: [{ name: 'idle', testMatch: 'none', use: { browserName: 'chromium' } }, missing],
  });
  const idle = await project.runTests();
  expect(idle).toEqual({
    exitCode: 1,
    output: expect.stringContaining('No browser started, so this run tested nothing'),
  });

  project.configure({ use, projects: [missing] });
  const withoutDefineConfig = await project.runTests();
  expect(withoutDefineConfig).toEqual({
    exitCode: 1,
    output: expect.stringContaining('`driverPath` is no/geckodriver'),
  });
});

test('the headless shell is found by its channel, and for a Playwright suite that asks for nothing else', async ({
  project,
}) => {
  const chrome = writeProgram(project, 'bin/google-chrome', 'echo Google Chrome 150.0.1.2');
  writeProgram(project, 'bin/chromedriver', 'echo ChromeDriver 150.0.1.2');
  const find = async (...all: object[]) => {
    const script = `Promise.all(${JSON.stringify(all)}.map((settings) => require('${repoRoot}/dist/src/launch/find-binaries')
      .findBinaries({ browserName: 'chromium', ...settings }).then((found) => found.browserPath, (error) => error.message)))
      .then((found) => console.log(JSON.stringify(found)))`;
    return JSON.parse((await project.start(['-e', script], { PATH: project.path('bin') }).done).output);
  };
  const [named, preferred] = [{ channel: 'chromium-headless-shell' }, { prefersShell: true }];
  expect(await find(named, preferred, { ...named, gridUrl: 'http://127.0.0.1:1' })).toEqual([
    expect.stringMatching(/headless shell: it is not installed[^]*apt-get install chromium-headless-shell/),
    chrome,
    expect.stringContaining("channel 'chromium-headless-shell' on a Grid"),
  ]);

  writeProgram(project, 'bin/chrome-headless-shell', 'echo Chromium 141.0.1.2');
  expect(await find(preferred)).toEqual([chrome]);

  const shell = writeProgram(project, 'bin/chrome-headless-shell', 'echo Chromium 150.0.1.2');
  expect(await find(named, preferred, {}, { ...named, headless: false })).toEqual([shell, shell, chrome, chrome]);
  const others = [{ channel: 'chromium' }, { headless: false }, { launchOptions: { args: ['--load-extension=x'] } }];
  expect(await find(...others.map((other) => ({ ...preferred, ...other })))).toEqual([chrome, chrome, chrome]);
});

test('`drivewright test` prefers the shell, unless another command has started it', async ({ project }) => {
  const shell = writeProgram(project, 'bin/chromium-headless-shell', 'echo Chromium 100.0.1.2');
  const chrome = writeProgram(project, 'bin/google-chrome', 'echo Chromium 100.0.1.2');
  writeProgram(project, 'bin/chromedriver', 'echo ChromeDriver 100.0.1.2');
  configure(project, { use: { browserName: 'chromium' } });
  // Both are too old, so the error names the one that was chosen.
  const env = { PATH: project.path('bin') };
  expect((await project.runCommand(['test'], env)).output).toContain(`Browser: ${shell}`);
  const whole = { ...env, DRIVEWRIGHT_WHOLE_BROWSER: '1' };
  expect((await project.runCommand(['test'], whole)).output).toContain(`Browser: ${chrome}`);
  expect((await project.runTests([], env)).output).toContain(`Browser: ${chrome}`);
});

test('a driver that suits the browser wins over a stale one, wherever it comes from', async ({ project, site }) => {
  writeProgram(project, 'bin/google-chrome', 'echo Google Chrome 150.0.1.2');
  const stale = writeProgram(project, 'bin/chromedriver', 'echo ChromeDriver 141.0.3.4');
  const offline = await findChrome(project);
  expect(offline.output).toMatch(
    `${stale} is version 141.0.3.4, but Chrome is 150.0.1.2, and Selenium Manager could not`,
  );

  // The real Selenium Manager, whose mirror and proxy are both the test's site.
  const url = site.route('/chromedriver.zip', (_request, response) =>
    response.end(zipSync({ 'chromedriver-linux64/chromedriver': new TextEncoder().encode('#!/bin/sh\n') })),
  );
  const downloads = { chromedriver: ['linux64', 'linux-arm64'].map((platform) => ({ platform, url })), chrome: [] };
  site.route('/known-good-versions-with-downloads.json', (_request, response) =>
    response.end(JSON.stringify({ timestamp: '', versions: [{ version: '150.0.1.2', revision: '1', downloads }] })),
  );
  const online = await findChrome(project, {
    SE_OFFLINE: 'false',
    SE_DRIVER_MIRROR_URL: `${site.origin}/`,
    SE_PROXY: site.origin,
  });
  expect(online.output).toContain(`Selenium Manager is downloading chromedriver 150.0.1.2 from ${site.origin}`);
  expect(online.output).toContain(`Found ${project.path('cache')}`);

  const suited = writeProgram(project, 'later/chromedriver', 'echo ChromeDriver 150.0.9.9');
  expect((await findChrome(project)).output).toBe(`Found ${suited}\n`);
});

test("Selenium Manager's error is one line, with its causes and without its backtrace", async ({ project }) => {
  const error = 'no answer\n\nCaused by:\n    0: client error\n    1: dns error\n\nStack backtrace:\n   0: <unknown>';
  const manager = writeProgram(project, 'manager', `printf %s '${JSON.stringify({ error })}'; exit 65`);
  const { output } = await findChrome(project, { SE_MANAGER_PATH: manager });
  expect(output).toContain('could not download it: no answer: client error: dns error.\n');
});

test('a browser or a driver that is too old stops the run, with both versions', async ({ project }) => {
  const executablePath = writeProgram(project, 'firefox', 'echo Mozilla Firefox 128.14.0esr');
  const driverPath = writeProgram(project, 'geckodriver', 'echo geckodriver 0.35.0');
  configure(project, {
    use: { browserName: 'firefox', missingBrowser: 'skip' },
    projects: [{ use: { launchOptions: { executablePath } } }, { use: { driverPath } }],
  });
  const { exitCode, output } = await project.runTests();
  expect(exitCode).toBe(1);
  expect(output).toContain('this is Firefox 128.14.0esr, and Drivewright needs 140 or later');
  expect(output).toContain('this is geckodriver 0.35.0, and Drivewright needs 0.36 or later');
});

test('a sandbox that cannot start names the option, and the option turns it off', async ({ project }) => {
  const executablePath = writeProgram(
    project,
    'chrome',
    `case "$*" in *--version*|*--no-sandbox*) exec "${installedChromium()}" "$@";; esac\necho 'FATAL: No usable sandbox!' >&2; exit 1`,
  );
  const projects = [true, false].map((chromiumSandbox) => ({
    name: `sandbox-${chromiumSandbox}`,
    use: { launchOptions: { executablePath, chromiumSandbox } },
  }));
  configure(project, { workers: 1, projects });
  const { output } = await project.runTests([], { DEBUG: 'drivewright:launch' });
  expect(output).toMatch(/Cannot start Chrome: [^]*set `launchOptions: { chromiumSandbox: false }`/);
  expect(output).toMatch(/1 failed\n.*sandbox-true.*\n +1 passed/);
  expect(output).toMatch(/drivewright:launch started Chrome [\d.]+ with chromedriver [\d.]+ at \S+ in \d+ ms/);
});

test("Ubuntu's snap is started by its own driver, and downloads where it can write", async ({ project }) => {
  // From outside the snap, and from its own driver, the snap's command starts no browser that a driver can reach.
  const snap = writeProgram(project, 'snap/bin/chromium', `[ "$1" = --version ] && echo Chromium 150.0.1.2 snap`);
  const driverPath = writeProgram(
    project,
    'snap/bin/chromium.chromedriver',
    `PATH='${process.env.PATH}' TMPDIR=/tmp exec chromedriver "$@"`,
  );
  writeProgram(project, 'bin/chromium-browser', `exec ${snap} "$@"`);
  writeProgram(project, 'bin/chromedriver', 'echo ChromeDriver 150.0.1.2');
  expect((await findChrome(project)).output).toBe(`Found ${driverPath}\n`);

  configure(project, { use: { browserName: 'chromium', launchOptions: { executablePath: snap } } });
  project.write({
    'one.spec.ts': `import { test } from 'drivewright';
      test('downloads', async ({ page }) => {
        await page.setContent('<a href="data:,tea" download>Get</a>');
        const [download] = await Promise.all([page.waitForEvent('download'), page.click('a')]);
        console.log(await download.path());
      });`,
  });
  const { exitCode, output } = await project.runTests([], { HOME: project.dir });
  expect(exitCode, output).toBe(0);
  expect(output).toContain(project.path('snap/chromium/common/drivewright-'));
});
