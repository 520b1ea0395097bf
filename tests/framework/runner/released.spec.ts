// Each release is a promise: its names stay, and the files that it wrote open whole.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { lost, releasedFile, releasedNames, releasedPath, releases } from '../released';
import { expect, repoRoot, test } from '../support/project';
import { reportData } from '../support/report-output';
import { commandNames, declaredNames } from '../support/public-names';

const released = releases.map(releasedNames);
const everyOne = (kind: 'values' | 'matchers') => [...new Set(released.flatMap((names) => names[kind]))];

test('every released export, member, call option and fixture is still declared', () => {
  const today = declaredNames(repoRoot);
  expect(released.flatMap(({ declared }) => lost(declared, (owner) => today[owner]))).toEqual([]);
});

test('every released command and flag is still there', () => {
  const commands = new Set(released.flatMap(({ commands }) => Object.keys(commands)));
  const today = new Map([...commands].map((command) => [command, commandNames(repoRoot, command)]));
  expect(released.flatMap(({ commands }) => lost(commands, (command) => today.get(command)))).toEqual([]);
});

test('every released value and matcher loads, in CommonJS and in an ES module', async ({ project }) => {
  const [values, matchers] = [everyOne('values'), everyOne('matchers')];
  const names = values.join(', ');
  const print = `console.log(JSON.stringify({
    values: Object.entries({ ${names} }).flatMap(([name, value]) => (value ? name : [])),
    matchers: ${JSON.stringify(matchers)}.filter((name) => typeof expect(0).not[name] === 'function'),
  }));`;
  project.write({
    'names.cjs': `const { ${names} } = require('drivewright'); require('drivewright/package.json'); ${print}`,
    'names.mjs': `import { ${names} } from 'drivewright'; import 'drivewright/reporter'; ${print}`,
  });
  for (const file of ['names.cjs', 'names.mjs']) {
    const { exitCode, output } = await project.start([file]).done;
    expect(exitCode, output).toBe(0);
    expect(JSON.parse(output)).toEqual({ values, matchers });
  }
});

for (const release of releases) {
  test(`a history of runs from ${release} is read whole, and a new run continues each of its tests`, async ({
    project,
  }) => {
    cpSync(releasedPath(release, 'history'), project.path('.drivewright'), { recursive: true });
    const flaky = async () => JSON.parse((await project.runCommand(['flaky', '--json'])).output);
    expect(await flaky()).toMatchObject(JSON.parse(releasedFile(release, 'flaky.json')));

    project.configure({
      reporter: [['allure-playwright'], ['drivewright/reporter']],
      projects: [
        { name: 'chrome', use: { browserName: 'chromium' } },
        { name: 'firefox', use: { browserName: 'firefox' } },
      ],
    });
    project.write({
      'shop.spec.ts': `import { test } from 'drivewright';
      for (const title of ['lists the teas', 'adds 緑茶 to the "basket"', 'sorts by date']) test(title, () => {});`,
    });
    expect(await project.runTests()).toMatchObject({ exitCode: 0 });
    expect(await flaky()).toMatchObject({ runs: 4, tests: Array(6).fill({ runs: 4 }) });

    expect(await project.runCommand(['report'])).toMatchObject({ exitCode: 0 });
    const points = (text: string) => text.match(/.+/g)!.map((line) => JSON.parse(line));
    const earlier = points(releasedFile(release, 'history/allure-history.jsonl'));
    const now = points(project.read('.drivewright/allure-history.jsonl'));
    expect(now).toEqual([...earlier, expect.anything()]);
    expect(Object.keys(now.at(-1).testResults).sort()).toEqual(Object.keys(earlier[0].testResults).sort());
  });
}

test('the results of a run of 0.2.0 make a report, with each attempt and its evidence', async ({ project }) => {
  cpSync(releasedPath('0.2.0', 'allure-results'), project.path('allure-results'), { recursive: true });
  expect(await project.runCommand(['report', '--single-file'])).toMatchObject({ exitCode: 0 });
  const html = project.read('allure-report/index.html');
  const outcomes = reportData(html).tests.map(({ name, status, retries }) => [name, status, retries.length]);
  const onOneBrowser = [
    ['adds 緑茶 to the "basket"', 'passed', 1],
    ['lists the teas', 'passed', 0],
    ['sorts by date', 'failed', 0],
  ];
  expect(outcomes.sort()).toEqual([...onOneBrowser, ...onOneBrowser].sort());
  const pictures = readdirSync(project.path('allure-results')).filter((file) => file.endsWith('.png'));
  const shown = pictures.filter((file) =>
    html.includes(readFileSync(project.path(`allure-results/${file}`), 'base64')),
  );
  expect(shown).toHaveLength(4);
});

test('a released locator file has no fault, and its declarations are up to date', async ({ project }) => {
  project.write({
    'pages/locators.yaml': releasedFile('0.1.0', 'locators.yaml'),
    'pages/locators.yaml.d.ts': releasedFile('0.1.0', 'locators.yaml.d.ts.txt'),
  });
  const checked = await project.runCommand(['locators', 'check', '--strict', 'pages']);
  expect(checked).toEqual({ exitCode: 0, output: expect.stringContaining('16 valid locators') });
  const typed = await project.runCommand(['locators', 'types', '--check', 'pages']);
  expect(typed).toEqual({ exitCode: 0, output: expect.stringContaining('is up to date') });
});
