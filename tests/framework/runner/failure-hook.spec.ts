// The failure hook where the test does not simply fail in its body.
import { pixelsAt, pngSize } from '../support/pixels';
import { expect, test } from '../support/project';
import { allSteps, attachment, reporters, stepNames, type Step } from '../support/report-output';

const form = `<body style="margin: 0; height: 1500px"><form><input name="attributes"><input name="matches"></form>
  <button disabled style="position: absolute; top: 100px; left: 100px; width: 200px">Send</button>`;

test('evidence survives timeouts, hooks and a dead driver', async ({ project, site }) => {
  const url = site.html('/form', form);
  site.route('/never', () => undefined);
  project.configure({ reporter: reporters(), use: { baseURL: site.origin } });
  project.write({
    'a.spec.ts': `
      import { expect, test } from 'drivewright';
      test('times out', async ({ page, context }, info) => {
        const second = await context.newPage();
        await second.goto('/form');
        const clicking = second.getByRole('button').click();
        await page.title();
        info.setTimeout(1);
        await clicking;
      });
      test.describe(() => {
        test.beforeAll(async ({ driver }) => {
          await driver.get('${url}');
          throw new Error('no seed data');
        });
        test('fails in beforeAll', () => {});
      });
      test('waits for a server', async ({ page }) => {
        await page.goto('/form');
        await page.goto('/never', { timeout: 500 });
      });
      test('fails softly, then loses its driver', async ({ page, _worker }) => {
        await page.goto('/form');
        await expect.soft(page.getByRole('button')).toBeEnabled({ timeout: 100 });
        await page.goto('/form?second');
        const { process: driver } = _worker.browsers.current.session;
        process.kill(driver.pid, 'SIGKILL');
        await driver.exited;
        throw new Error('my own error');
      });`,
  });
  await project.runTests();
  const [timedOut, inHook, waiting, lost] = project.allureResults();
  const text = (result: Step, name: string) => attachment(project, result, name).toString();
  const outlinePixel = (result: Step) => pixelsAt(attachment(project, result, 'screenshot'), 200, 96)[0];

  expect(timedOut.status).toBe('broken');
  expect(text(timedOut, 'url')).toBe(url);
  expect(outlinePixel(timedOut)).toEqual([255, 0, 64]);

  expect(inHook.statusDetails.message).toBe('Error: no seed data');
  expect(stepNames(inHook)).toEqual(expect.arrayContaining(['screenshot', 'html', 'url']));
  expect(text(inHook, 'html')).toContain('Send');

  expect(text(waiting, 'html')).toContain('Send');
  expect(pngSize(attachment(project, waiting, 'screenshot')).height).toBe(1500);

  expect(lost.statusDetails.message).toMatch(/^Error: expect[^]*\n\nError: my own error$/);
  expect(outlinePixel(lost)).toEqual([255, 0, 64]);
  expect(allSteps(lost).filter(({ name }) => name === 'url')).toHaveLength(2);
  expect(text(lost, 'missing evidence')).toContain('session was lost');
  expect(text(lost, 'driver output')).toContain('Starting ChromeDriver');
});

test("`screenshot: 'on'` covers a passing test, which a missing FFmpeg does not fail", async ({ project, site }) => {
  project.useLightChrome();
  const use = { screenshot: { mode: 'on', fullPage: false }, video: 'on', baseURL: site.html('/', form) };
  project.configure({ use });
  project.write({
    'a.spec.ts': `import { test } from 'drivewright'; test('passes', async ({ page }) => { await page.goto('/'); });`,
  });
  const { exitCode, output } = await project.runTests([], { FFMPEG_PATH: project.path('no-ffmpeg') });
  const [result] = project.allureResults();

  expect(exitCode).toBe(0);
  expect(pngSize(attachment(project, result, 'screenshot'))).toEqual({ width: 1280, height: 720 });
  expect(attachment(project, result, 'html').toString()).toContain('Send');
  expect(output).toMatch(/There is no video: FFmpeg was not found.*apt-get install ffmpeg/);
  expect(attachment(project, result, 'missing video').toString()).toContain('FFMPEG_PATH');
});
