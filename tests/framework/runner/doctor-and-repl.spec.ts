import { expect, test } from '../support/project';

test('doctor starts each project, and gives the fix for one that is missing', async ({ project }) => {
  project.configure({
    projects: [
      { name: 'desktop', use: { browserName: 'chromium' } },
      { name: 'pinned', use: { browserName: 'firefox', driverPath: 'no/geckodriver' } },
    ],
  });
  const { exitCode, output } = await project.runCommand(['doctor']);
  expect(output).toMatch(/^ok +selenium-webdriver 4\./m);
  expect(output).toMatch(
    /^ok +desktop: Chrome \d+.*\n +browser: .*chrom.*\n +driver: .*chromedriver \d+.*\n +BiDi: +yes/im,
  );
  expect(output).toMatch(/^missing +pinned\n.*`driverPath` is no\/geckodriver/m);
  expect(exitCode).toBe(0);
  expect((await project.runCommand(['doctor', 'pinned'])).exitCode).toBe(1);

  project.write({ 'playwright.config.ts': 'throw new Error("no such tenant")' });
  const broken = await project.runCommand(['doctor']);
  expect(broken).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/Cannot load playwright.config.ts[^]*no such tenant/),
  });
  expect(broken.output).not.toMatch(/^\s+at /m);
});

test('doctor says once that a Grid does not answer', async ({ project, site }) => {
  site.route('/status', (request) => request.destroy());
  expect(await project.runCommand(['doctor', '--grid', site.origin])).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/\nfailed +Grid at .*\n +It does not answer.*\n +Check `gridUrl`.*\n\n0 of 3 ready/),
  });
});

test('repl runs lines in order, shows matches, and survives a mistake', async ({ project, site }) => {
  project.useLightChrome();
  const url = site.html('/', '<title>Try</title><button onclick="this.append(1)">Go</button><button>Stop</button>');
  const { child, done } = project.startCommand(['repl', url, '--headless']);
  child.stdin.end(`const go = page.getByRole('button', {
      name: /^Go/ })
    go.click()
    await go.nothing()
    await expect(go).toHaveText('Go1')
    page.getByRole('button')
    page.locator('a[')
    [await driver.getTitle(), await driver.findElement(By.css('button')).getText()]
  `);
  const { exitCode, output } = await done;
  expect(output.trim().split('\n').slice(2).join('\n')).toMatch(
    /^[. |]*Uncaught TypeError: go.nothing is not a function\ngetByRole\('button'\) matches 2 elements\n.*>Go1<\/button>\n.*Stop.*\nLocatorError: [^]*\[ 'Try', 'Go1' \]$/,
  );
  expect(output).not.toMatch(/^\s+at /m);
  expect(exitCode).toBe(1);
});
