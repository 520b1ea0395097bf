import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, repoRoot, test } from '../support/project';
import { passed, typeCheck } from '../support/type-check';

/** Signs in by real input, and then ends the recording as `ending` says. */
const tester = (output: string, ending: string, options = {}) => `
  const { recordTest } = require(${JSON.stringify(join(repoRoot, 'dist/src/upkeep/record/command.js'))});
  recordTest('/login', { output: '${output}', headless: true, ...${JSON.stringify(options)} }, async (recording) => {
    const { page } = recording;
    await page.getByLabel('Password').click();
    await page.keyboard.type('tea-4-two!');
    await page.getByRole('button', { name: 'Sign in' }).click();
    await page.getByRole('status').waitFor();
    await recording.press('Text');
    await page.getByRole('status').click({ force: true });
    await recording.code();
    ${ending};
    await new Promise(() => {});
  });`;

test('record loses nothing to Ctrl+C or a closed browser, and tells how the replay went', async ({ project, site }) => {
  project.useLightChrome();
  for (const part of ['fixtures', 'pages', 'tsconfig.json'])
    cpSync(join(repoRoot, 'templates', part), project.path(part), { recursive: true });
  project.configure({ use: { baseURL: site.origin }, expect: { timeout: 500 } });
  site.html(
    '/login',
    `<title>Sign in</title><h1>Sign in</h1>
    <form method="post" action="/orders"><label>Password <input type="password" name="p"></label><button>Sign in</button></form>`,
  );
  const [posted, greetings]: string[][] = [[], ['Hello', 'Hello', 'Hello', 'Locked']];
  site.route('/orders', async (request, response) => {
    posted.push((await request.toArray()).join(''));
    response.setHeader('content-type', 'text/html');
    response.end(`<title>Orders</title><h1>Orders</h1><p role="status">${greetings.shift()}</p>`);
  });
  const sources = () =>
    ['pages', 'fixtures'].flatMap((folder) =>
      readdirSync(project.path(folder)).map((name) => project.read(`${folder}/${name}`)),
    );

  const first = await project.start(['-e', tester('tests/first.spec.ts', "process.kill(process.pid, 'SIGINT')")]).done;
  expect(first.output).toContain('The replay passed.');
  expect(posted).toEqual(['p=tea-4-two%21', 'p=tea-4-two%21']);
  expect(project.read('tests/first.spec.ts')).toContain('.fill(secret(process.env.PASSWORD));');
  expect([first.output, project.read('tests/first.spec.ts'), ...sources()].join()).not.toContain('tea-4-two');
  expect(await typeCheck(project)).toEqual(passed);

  const before = sources();
  const second = await project.start(['-e', tester('tests/second.spec.ts', 'await page.close()', { title: 'first' })])
    .done;
  expect(second.output).toMatch(/The replay failed\. The files are kept\.[^]*Locked/);
  expect(project.read('tests/second.spec.ts')).toBe(project.read('tests/first.spec.ts'));
  expect(sources()).toEqual(before);
});

test('record refuses at once what it could not finish', async ({ project }) => {
  project.write({ 'tests/old.spec.ts': '// mine' });
  expect(await project.runCommand(['record', '--output', 'tests/old.spec.ts'])).toEqual({
    exitCode: 2,
    output: expect.stringContaining('exists already'),
  });
  expect(project.read('tests/old.spec.ts')).toBe('// mine');

  test.skip(process.platform !== 'linux', 'Other systems always have a screen.');
  const noScreen = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined };
  expect(await project.runCommand(['record', '--output', 'tests/new.spec.ts'], noScreen)).toEqual({
    exitCode: 1,
    output: expect.stringContaining('Recording needs a screen'),
  });
  expect(existsSync(project.path('tests/new.spec.ts'))).toBe(false);
});
