// Pauses in a browser with a real window, on a virtual display.
import { join } from 'node:path';
import { internal } from '../support/internals';
import { expect, repoRoot, test } from '../support/project';

test.skip(process.platform !== 'linux', 'The window needs Xvfb.');
test.describe.configure({ mode: 'default' });

let display: { env: Record<string, string>; end(): void };
test.beforeAll(async () => void (display = await internal('launch/virtual-display.js').startDisplay()));
test.afterAll(() => display.end());

const PAGE = `<button style="position: fixed; inset: 0; width: 200px; height: 100px" onclick="this.append('!')">Go</button>`;

/** The tester is played from inside the spec: each line that a pause prints is answered with the next of `moves`. */
const spec = (moves: string, body: string) => `
  import { expect, test } from 'drivewright';
  test('paused', async ({ page }) => {
    const hasToolbar = () => document.elementFromPoint(innerWidth / 2, innerHeight - 20)?.localName === 'drivewright-overlay';
    const press = (key) => page.keyboard.press(key);
    const say = async () => console.log('The button says', await page.locator('button').textContent());
    const moves = [${moves}];
    const print = console.error;
    console.error = (line) => {
      print(line);
      if (/^(Paused|page\\.)/.test(line)) page.waitForFunction(hasToolbar, null, { timeout: 0 }).then(moves.shift());
    };
    ${body}
  });`;

const said = (output: string) =>
  output
    .split('\n')
    .filter((line) => /^(Paused|The button|page\.|go button)/.test(line))
    .map((line) => line.replace(/\. In the.*/, ''));

test('--debug stops before the first call, steps, picks and resumes', async ({ project, site }) => {
  const moves = `
    () => press('F10'),
    () => say().then(() => press('F10')),
    async () => {
      await say();
      await press('F9');
      // The picker's box lies over the button once it has seen the pointer.
      const before = await page.screenshot({ clip: { x: 0, y: 0, width: 400, height: 200 } });
      let x = 50;
      do await page.mouse.move((x ^= 1), 50);
      while (before.equals(await page.screenshot({ clip: { x: 0, y: 0, width: 400, height: 200 } })));
      await page.mouse.click(50, 50);
    },
    () => press('F8')`;
  const body = `await page.goto('/');
    await page.locator('button').click();
    await expect(page).toHaveTitle('');
    await page.locator('button').click();
    await say();`;
  const html = PAGE.replace('position:', 'all: unset; position:');
  project.write({ 'a.spec.js': spec(moves, body) });
  project.configure({ use: { baseURL: site.html('/', html) } });
  const { exitCode, output } = await project.runTests(['--debug'], display.env);
  expect(said(output)).toEqual([
    expect.stringMatching(/^Paused before goto \/ \(a.spec.js:\d+\)$/),
    expect.stringMatching(/^Paused before click locator\('button'\)/),
    'The button says Go',
    expect.stringMatching(/^Paused before expect\(page\).toHaveTitle/),
    'The button says Go!',
    "page.getByRole('button', { name: 'Go!' })",
    `go button: 'role==button[name="Go!"]'`,
    'The button says Go!!',
  ]);
  expect(exitCode, output).toBe(0);
});

test('page.pause() holds a test with no timeout, and its toolbar works over a modal dialog', async ({
  project,
  site,
}) => {
  // Resume lies at a fixed distance from the toolbar's right end.
  const moves = `async () => {
    console.log('The button waits, with a timeout of', test.info().timeout);
    const y = await page.evaluate(() => innerHeight - 33);
    const right = await page.evaluate((y) => {
      let x = innerWidth;
      while (document.elementFromPoint(x, y)?.localName !== 'drivewright-overlay') x--;
      return x;
    }, y);
    await page.mouse.click(right - 290, y);
  }`;
  const body = `await page.goto('/');
    await page.pause();
    await expect(page.locator('drivewright-overlay')).toHaveCount(0);
    await say();`;
  project.write({ 'a.spec.js': spec(moves, body) });
  const html = `<dialog>${PAGE}</dialog><script>document.querySelector('dialog').showModal()</script>`;
  project.configure({ use: { baseURL: site.html('/', html), browserName: 'firefox' } });
  const { exitCode, output } = await project.runTests(['--headed'], display.env);
  expect(said(output)).toEqual([
    expect.stringMatching(/^Paused at page.pause\(\) \(a.spec.js:\d+\)$/),
    'The button waits, with a timeout of 0',
    'The button says Go',
  ]);
  expect(exitCode, output).toBe(0);
});

test('the prompt picks an element', async ({ project, site }) => {
  const { child, done } = project.start(
    [join(repoRoot, 'dist/src/cli/main.js'), 'repl', site.html('/', PAGE)],
    display.env,
  );
  child.stdin.end(`const picking = pick()
    for (let x = 50; !(await page.locator('drivewright-overlay').count()); ) await page.mouse.move((x ^= 1), 50)
    await page.mouse.click(50, 50)
    await picking
  `);
  const { exitCode, output } = await done;
  expect(output).toContain(`page.getByRole('button', { name: 'Go' })\ngo button: 'role==button[name="Go"]'\n`);
  expect(exitCode, output).toBe(0);
});

test('pauseOnFailure holds a failed test before its hooks, and Ctrl+C ends a pause', async ({ project, site }) => {
  const moves = `() => say().then(() => press('F8')), () => console.log('The button is left alone')`;
  const body = `await page.goto('/');
    await page.locator('button').click();
    await expect.soft(page.locator('button')).toHaveText('Stop', { timeout: 1 });
    await page.locator('button').click();
    await say();
    console.log('worker', process.pid);
    throw new Error('the last straw');`;
  project.write({ 'a.spec.js': spec(moves, body) });
  project.configure({ use: { baseURL: site.html('/', PAGE), pauseOnFailure: true } });
  const { child, done, output } = project.startTests(['--headed'], display.env);
  await expect.poll(output, { timeout: 0 }).toContain('The button is left alone');
  // The terminal sends Ctrl+C to the runner and its worker alike.
  const worker = Number(/worker (\d+)/.exec(output())?.[1]);
  for (const pid of [child.pid!, worker]) process.kill(pid, 'SIGINT');
  expect((await done).exitCode).toBe(130);
  expect(said(output())).toEqual([
    expect.stringMatching(/^Paused at the failure of "paused" \(a.spec.js:\d+\)$/),
    'The button says Go!',
    'The button says Go!!',
    'Paused at the failure of "paused"',
    'The button is left alone',
  ]);
  expect(output()).toMatch(/picks a locator\.\n {2}Error: the last straw/);
});
