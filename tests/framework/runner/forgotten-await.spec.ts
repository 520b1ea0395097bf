import { expect, test } from '../support/project';

test('what a test forgot to await on driver or page belongs to that test', async ({ project, site }) => {
  project.useLightChrome();
  const never = site.route('/never', () => undefined);
  const forgotten = {
    'a quick command': `driver.getTitle(); driver.sleep(9000)`,
    'a failing command': `driver.findElement(By.id('absent')).click()`,
    'a slow command': `driver.get('${never}')`,
    'a wait': `driver.wait(until.titleIs('Never'), 60000)`,
    'a helper': `driver.sleep(1500).then(() => driver.get('${never}'))`,
  };
  const tests = Object.entries(forgotten).map(
    ([name, code], index) => `test('${name}', ({ driver }) => { ${code}; });
      test('next ${index + 1}', () => new Promise((resolve) => setTimeout(resolve, 50)));`,
  );
  project.configure();
  project.write({
    'forgetful.spec.ts': `import { test } from 'drivewright';
      import { By, until } from 'selenium-webdriver';
      ${tests.join('\n')}
      test('a quick page call', ({ page }) => { page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 20))); });
      test('a page call that waits', ({ page }) => { page.locator('#absent').click(); });
      test('next 6', () => new Promise((resolve) => setTimeout(resolve, 50)));`,
  });
  await project.runTests();
  const results = project
    .allureResults()
    .map(({ name, status, statusDetails }) => [name, statusDetails?.message ?? status]);
  expect(results).toEqual([
    ['a quick command', 'passed'],
    ['next 1', 'passed'],
    ['a failing command', expect.stringContaining('no such element')],
    ['next 2', 'passed'],
    ['a slow command', expect.stringContaining('ended before the browser answered POST /url')],
    ['next 3', 'passed'],
    ['a wait', expect.stringContaining('ended before `driver.wait()` was over')],
    ['next 4', 'passed'],
    ['a helper', expect.stringContaining('ended before `driver.sleep()` was over')],
    ['next 5', 'passed'],
    ['a quick page call', 'passed'],
    ['a page call that waits', expect.stringContaining('the test ended after')],
    ['next 6', 'passed'],
  ]);
});
