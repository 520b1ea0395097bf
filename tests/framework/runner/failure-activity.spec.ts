// Whatever raised a test's error, the terminal, the report, the trace and error-context.md say what the page was doing.
import { readFileSync } from 'node:fs';
import { useRunner } from '../support/other-playwright';
import { expect, test } from '../support/project';
import { attachment, filesHolding, reporters } from '../support/report-output';
import { outputOf } from '../support/trace-files';
import { launchViewerBrowser, playwrights, viewTrace } from '../support/trace-viewer';

const TOKEN = 'qx51marker'.padEnd(199, '7');

const orders = `<h1>Orders</h1><button onclick="confirm('Delete with ${TOKEN}?')">Delete</button>
  <iframe src=/frame></iframe><script>fetch('/never?key=${TOKEN}')</script>`;
// No call types this password, and a row takes its name from the field.
const frame = `<table><tr><td>PIN <input type=password></table>
  <script>document.querySelector('input').value = 'qx51' + 'marker-pin'</script>`;

const spec = `
  import { expect, secret, test } from 'drivewright';
  secret(process.env.TOKEN);
  const open = async (page) => {
    await page.goto('/');
    await page.getByRole('button').click();
  };
  test.describe(() => {
    test.afterEach(({ page }) => page.goto('about:blank'));
    test('assertion', async ({ page }) => {
      await open(page);
      await expect(page.getByRole('heading')).toBeHidden({ timeout: 100 });
    });
    test('plain', async ({ page }) => {
      await open(page);
      expect(1).toBe(2);
    });
  });
  test('timeout', async ({ page }, info) => {
    await open(page);
    info.setTimeout(1);
    await new Promise(() => {});
  });
  test('selenium', async ({ driver, page, baseURL }) => {
    await driver.get(baseURL);
    await driver.findElement({ css: 'button' }).click();
    await driver.switchTo().alert().getText();
    await page.title();
    await driver.findElement({ id: 'absent' });
  });`;

for (const browserName of ['chromium', 'firefox']) {
  test(`a failure in ${browserName} says what the page was doing`, async ({ project, site }) => {
    project.useLightChrome();
    site.html('/frame', frame);
    const never = site.route('/never', () => undefined);
    const trace = browserName === 'chromium' ? 'on' : 'off';
    project.configure({ reporter: reporters(), use: { browserName, baseURL: site.html('/', orders), trace } });
    project.write({ 'a.spec.ts': spec });
    const { output } = await project.runTests([], { TOKEN });
    const results = project.allureResults();
    const printed = output.split(/^ {2}\d\) /m).slice(1);
    const pending = `GET ${never}?key=*** (no response after`;
    const dialog = 'confirm "Delete with ***?"';

    expect(results.map(({ statusDetails }) => statusDetails.message.split('\n')[0])).toEqual([
      "Error: expect(getByRole('heading')).toBeHidden(): timed out after 100 ms",
      'Error: expect(received).toBe(expected) // Object.is equality',
      'Test timeout of 1ms exceeded.',
      expect.stringMatching(/^NoSuchElementError: /),
    ]);
    for (const [index, result] of results.entries()) {
      const context = readFileSync(outputOf(project, result.name, 'error-context.md'), 'utf8');
      for (const text of [printed[index]!, result.statusDetails.message as string, context]) {
        expect(text.replace(/ +/g, ' ').split(`Pending: ${pending}`), text).toHaveLength(2);
        expect(text.replace(/ +/g, ' ')).toContain(`Dismissed: ${dialog} (automatically`);
      }
      expect(context).toMatch(/# Page snapshot\n[^]*heading "Orders" \[level=1\][^]*textbox.*\*\*\*/);
      expect(attachment(project, result, 'pending requests').toString()).toContain(pending);
    }
    expect(attachment(project, results[1], 'dismissed dialogs').toString()).toContain(dialog);
    expect(output).not.toContain('qx51marker');
    expect(filesHolding(project, 'qx51marker')).toEqual([]);

    if (trace === 'off') return;
    const viewer = await launchViewerBrowser();
    await viewTrace(viewer, outputOf(project, 'plain'), playwrights.newest, async ({ actions }) => {
      await expect(actions.filter({ hasText: `dismissed ${dialog} automatically` })).toBeVisible();
    }).finally(() => viewer.close());
  });
}

for (const end of ['newest', 'oldest'] as const) {
  test(`a failure in beforeAll has a page snapshot too, on the ${end} Playwright`, async ({ project, site }) => {
    project.useLightChrome();
    project.configure({ reporter: 'list' });
    project.write({
      'a.spec.ts': `import { test } from 'drivewright';
        test.beforeAll(async ({ browser }) => {
          const page = await browser.newPage();
          await page.goto('${site.html('/', '<h1>Seed</h1><script>alert("No data")</script>')}');
          throw new Error('in the hook');
        });
        test('seeded', () => {});`,
    });
    const { output } = await project.runTests([], end === 'oldest' ? useRunner(project, playwrights.oldest) : {});

    expect(output).toMatch(/Error: in the hook\n\s+Dismissed: alert "No data"/);
    const context = readFileSync(outputOf(project, 'seeded', 'error-context.md'), 'utf8');
    expect(context).toMatch(/# Page snapshot\n[^]*heading "Seed"/);
  });
}
