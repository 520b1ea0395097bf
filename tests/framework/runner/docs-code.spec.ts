// The TypeScript on every page compiles, and the first tests that a newcomer copies do what their pages say.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pages, snippetsOf } from '../support/manual';
import { expect, repoRoot, test } from '../support/project';
import { attachment } from '../support/report-output';
import { passed, typeCheck } from '../support/type-check';

const GETTING_STARTED = 'docs/getting-started.md';

const signInPage = `<title>Sign in</title>
  <form>
    <label>Email <input id="email" required></label>
    <label>Password <input id="password" type="password"></label>
    <button type="submit">Sign in</button>
  </form>
  <script>
    document.forms[0].onsubmit = (event) => {
      event.preventDefault();
      const message = password.value ? 'Wrong email or password' : 'Enter your password';
      event.target.insertAdjacentHTML('afterend', '<p role=alert>' + message);
    };
  </script>`;

test('every snippet on every page compiles', async ({ project }) => {
  const templates = join(repoRoot, 'templates');
  cpSync(join(templates, 'tsconfig.json'), project.path('tsconfig.json'));
  // That page adds to what `init` has written.
  cpSync(join(templates, 'pages'), project.path(`${GETTING_STARTED}/pages`), { recursive: true });
  const files = pages.flatMap((page) =>
    Object.entries(snippetsOf(page)).map(([name, code]) => [`${page}/${name}`, code] as const),
  );
  expect(files.map(([name]) => name)).toContain('README.md/tests/readme.spec.ts');
  project.write(Object.fromEntries(files));
  expect(await typeCheck(project)).toEqual(passed);
});

test('getting started shows what generate writes, and leads to a passing test and a failure', async ({
  project,
  site,
}) => {
  site.html(
    '/login',
    `<title>Sign in</title><h1>Sign in</h1>
    <form onsubmit="document.querySelector('p').append('Wrong email or password'); return false">
      <label>Email <input></label><label>Password <input type="password"></label><button>Sign in</button>
    </form><p role="alert"></p>`,
  );
  const unset = { BASE_URL: undefined, PASSWORD: undefined };
  const { 'tests/wrong-password.spec.ts': spec = '', ...generated } = snippetsOf(GETTING_STARTED);
  expect((await project.runCommand(['init'])).exitCode).toBe(0);
  project.write({ '.env': `BASE_URL=${site.origin}\nPASSWORD=not-the-right-one\n` });
  await project.runCommand(['generate', '/login', '--output', 'pages/login-page.ts'], unset);
  expect(Object.keys(generated)).toHaveLength(2);
  for (const [name, code] of Object.entries(generated)) expect(`// ${name}\n${project.read(name)}`).toBe(code);

  const changed = spec.replace('Wrong email or password', 'Welcome back').replace('wrong password', 'changed');
  project.write({ 'tests/wrong-password.spec.ts': spec, 'tests/changed.spec.ts': changed });
  const { output } = await project.runTests(['--project=chrome', '--workers=1'], unset);
  expect(output).toMatch(/1 failed\n.*changed.*\n +2 passed/);

  const failed = project.allureResults().find(({ name }) => name === 'changed');
  expect(failed.statusDetails.message).toMatch(/Welcome back[^]*Wrong email or password/);
  expect(attachment(project, failed, 'screenshot')?.subarray(1, 4).toString()).toBe('PNG');
  expect(JSON.stringify(failed)).toContain('LoginPage.open');
  expect(JSON.stringify(failed)).not.toContain('not-the-right-one');
  expect((await project.runCommand(['report'])).output).toContain('The report is ready');
});

test('the tests in the README and the guides to moving over pass', async ({ project, site }) => {
  site.html('/login', signInPage);
  for (const page of ['README', 'docs/from-selenium', 'docs/from-pytest', 'docs/from-playwright'])
    project.write(snippetsOf(`${page}.md`));
  const { exitCode, output } = await project.runTests(['--project=firefox', '--workers=1'], { BASE_URL: site.origin });
  expect(output).toContain('6 passed');
  expect(exitCode).toBe(0);
});
