import { existsSync } from 'node:fs';
import { parse } from 'yaml';
import { expect, test } from '../support/project';

test('init overwrites nothing, and adds only what package.json lacks', async ({ project }) => {
  const manifest = { scripts: { test: 'mocha' }, dependencies: { typescript: '5.0.0', drivewright: 'file:a.tgz' } };
  const mine = { 'playwright.config.js': '// mine', '.gitignore': 'mine', 'fixtures/index.ts': '// mine' };
  project.write({ ...mine, 'package.json': `\uFEFF${JSON.stringify(manifest, null, '\t')}` });

  const { exitCode, output } = await project.runCommand(['init']);
  expect(exitCode, output).toBe(0);
  for (const [name, text] of Object.entries(mine)) expect(project.read(name)).toBe(text);
  for (const name of ['playwright.config.ts', 'tests']) expect(existsSync(project.path(name)), name).toBe(false);
  expect(project.read('package.json')).toContain('\n\t"scripts"');
  const after = JSON.parse(project.read('package.json'));
  expect(after).toMatchObject(manifest);
  expect(Object.keys(after.devDependencies)).toEqual([
    '@playwright/test',
    '@types/node',
    'allure-playwright',
    'selenium-webdriver',
  ]);
});

test('init replaces the `test` script that `npm init` writes', async ({ project }) => {
  project.write({ 'package.json': JSON.stringify({ scripts: { test: 'echo "Error: no test specified" && exit 1' } }) });
  await project.runCommand(['init']);
  expect(JSON.parse(project.read('package.json')).scripts.test).toBe('playwright test');
});

test('init makes a new folder, names where Drivewright comes from, and can be repeated', async ({ project }) => {
  expect((await project.runCommand(['init', 'My Tests'])).output).toContain('cd "My Tests"');
  const manifest = JSON.parse(project.read('My Tests/package.json'));
  expect(manifest).toMatchObject({
    name: 'my-tests',
    devDependencies: { drivewright: expect.stringMatching(/^file:/) },
  });
  expect(parse(project.read('My Tests/.github/workflows/ui-tests.yml')).jobs).toHaveProperty('test');
  expect((await project.runCommand(['init', 'My Tests'])).output).not.toMatch(/^(wrote|added|left)/m);
});

test('a mistake gets a message and an exit code, and no stack', async ({ project }) => {
  project.write({ 'broken/package.json': '[]' });
  expect(await project.runCommand(['init', 'broken'])).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/^broken.package\.json does not hold a JSON object\.\n$/),
  });
  expect(existsSync(project.path('broken/tests'))).toBe(false);
  expect(await project.runCommand(['docter'])).toEqual({
    exitCode: 2,
    output: expect.stringContaining('Did you mean doctor?'),
  });
  expect(await project.runCommand(['locators', 'check', '--help'])).toEqual({
    exitCode: 0,
    output: expect.stringContaining('--url'),
  });
});
