import { existsSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { resultFiles } from '../support/allure-results';
import { expect, test } from '../support/project';

test('results too large for one file give a page that opens from disk, in Chrome and Firefox', async ({ project }) => {
  const [[path, text]] = Object.entries(
    resultFiles('allure-results', [{ title: 'pays', error: 'Error: declined' }]),
  ) as [[string, string]];
  const attachments = [
    { name: 'receipt', source: 'a-attachment.txt', type: 'text/plain' },
    { name: 'film', source: 'b-attachment.webm', type: 'video/webm' },
  ];
  project.write({
    [path]: JSON.stringify({ ...JSON.parse(text), attachments }),
    'allure-results/a-attachment.txt': 'Grüntee </script> 4,50 €',
    'allure-results/b-attachment.webm': Buffer.alloc(41e6),
  });
  const { exitCode, output } = await project.runCommand(['report']);
  expect(exitCode, output).toBe(0);
  expect(output).toContain('larger than 40 MB, so the report is a folder');
  expect(statSync(project.path('allure-report/index.html')).size).toBeLessThan(1e5);

  project.useLightChrome();
  project.configure({
    projects: ['chromium', 'firefox'].map((browserName) => ({ name: browserName, use: { browserName } })),
    reporter: 'list',
  });
  project.write({
    'reader.spec.ts': `import { expect, test } from 'drivewright';
      test('reads', async ({ page }) => {
        await page.goto(${JSON.stringify(pathToFileURL(project.path('allure-report/index.html')).href)});
        await page.getByText('pays', { exact: true }).click();
        await expect(page.getByTestId('test-result-error-message')).toHaveText('Error: declined', { timeout: 30_000 });
        await page.getByText('receipt').click();
        await expect(page.getByText('Grüntee </script> 4,50 €')).toBeVisible({ timeout: 30_000 });
      });`,
  });
  const read = await project.runTests(['--timeout=120000']);
  expect(read.exitCode, read.output).toBe(0);

  await test.step('--single-file still gives one file, in place of that folder', async () => {
    expect(await project.runCommand(['report', '--single-file'])).toMatchObject({ exitCode: 0 });
    expect(statSync(project.path('allure-report/index.html')).size).toBeGreaterThan(41e6);
    expect(existsSync(project.path('allure-report/scripts'))).toBe(false);
  });
});
