import { expect, test } from '../support/project';
import { passed, typeCheck } from '../support/type-check';

test('locators check reports every file, and fails on errors only', async ({ project }) => {
  project.write({
    'pages/a.yaml': 'ok: id==a\nbad: id=b\n',
    'pages/b/c.yml': 'brittle: xpath==/html/body\n',
    'pages/legacy.yaml': Buffer.from('caf\xe9: id==a\n', 'latin1'),
    'pages/users.yaml': '- name: Ann\n',
  });
  const all = await project.runCommand(['locators', 'check']);
  expect(all.output).toContain(
    'a.yaml:2: error: "bad": "==" is missing between the strategy and the value.\n  Fix: Write "id==b".',
  );
  expect(all.output).toContain('c.yml:1: warning: "brittle"');
  expect(all.output).toMatch(/legacy\.yaml:1: this is not UTF-8.*--encoding windows-1252/);
  expect(all).toEqual({
    exitCode: 1,
    output: expect.stringContaining('3 files, 2 valid locators: 2 errors, 1 warning.'),
  });

  const exitCodeOf = async (...args: string[]) => (await project.runCommand(['locators', 'check', ...args])).exitCode;
  expect(await exitCodeOf('pages/b', 'pages/legacy.yaml', '--encoding', 'windows-1252')).toBe(0);
  expect(await exitCodeOf('pages/b', '--strict')).toBe(1);
  expect(await exitCodeOf('pages/typo')).toBe(1);
});

test('locators check --url reports what matches nothing or several, with the settings of the config', async ({
  project,
  site,
}) => {
  project.useLightChrome();
  site.html('/a', `<p>1<p>2<script>setTimeout(() => document.body.innerHTML += '<b data-qa=late>', 200)</script>`);
  project.configure({ use: { baseURL: site.origin, testIdAttribute: 'data-qa' } });
  project.write({ 'a.yaml': 'late: testid==late\nmany: tag==p\nnone: id==x\nrow: id==row-{n}\n' });
  const { output, exitCode } = await project.runCommand(['locators', 'check', '--url', '/a']);
  expect(output.match(/^a\.yaml.*/gm), output).toEqual([
    'a.yaml:2: warning: "many": Matches 2 elements on the page.',
    'a.yaml:3: warning: "none": Matches nothing on the page.',
  ]);
  expect(output).toContain('1 locator with placeholders not tried');
  expect(exitCode).toBe(0);
});

test('locators types makes a wrong name or a missing placeholder a compile error', async ({ project }) => {
  project.write({
    'pages/a.yaml': `搜索 "框": id==a\nrow: id=={x}-{y}\n`,
    'pages/b.yaml': 'other: id==b\n',
    'tsconfig.json': '{ "compilerOptions": { "module": "node20", "strict": true, "skipLibCheck": true } }',
    'pages/use.ts': `import { loadLocators } from 'drivewright';
      const [a, beside, computed] = [loadLocators('pages/a.yaml'), loadLocators('./b.yaml'), loadLocators(String(1))];
      a.get('搜索 "框"');
      a.get('row', { x: 1, y: 'b' });
      beside.get('other');
      computed.get('other');
      computed.get('row', { x: 1, y: 2 });
      loadLocators('undeclared.yaml').get('anything', { z: 1 });
      ${["a.get('other')", "a.get('row')", "a.get('row', { x: 1 })", "beside.get('row')", "computed.get('rwo')"]
        .map((wrong) => `// @ts-expect-error\n${wrong};`)
        .join('\n')}`,
  });
  expect((await project.runCommand(['locators', 'types'])).exitCode).toBe(0);
  expect(await typeCheck(project)).toEqual(passed);

  project.write({ 'pages/b.yaml': 'renamed: id==b\n' });
  expect(await project.runCommand(['locators', 'types', '--check'])).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/a\.yaml\.d\.ts is up to date[^]*b\.yaml\.d\.ts is out of date/),
  });
});
