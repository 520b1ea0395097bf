// `repl`, `locators check --url`, `generate` and `record` all open their page in the same way.
import { existsSync } from 'node:fs';
import { expect, test } from '../support/project';

const SERVER = `import { createServer } from 'node:http';
  const server = createServer(({ url, headers }, response) => {
    const isSignedIn = headers.cookie === 'session=1';
    if (url === '/account' && !isSignedIn) return response.writeHead(302, { location: '/login' }).end();
    response.setHeader('content-type', 'text/html');
    response.end(url === '/account' ? '<h1 data-qa=tenant>' + headers['x-tenant'] + '</h1>' : '<p>Sign in');
  }).listen(0, '127.0.0.1', () => console.log('port', server.address().port));`;

test("a tool gets the project's server, sign-in and options, and names a wrong page", async ({ project }) => {
  project.useLightChrome();
  project.write({
    'package.json': '{ "type": "module" }',
    'server.js': SERVER,
    'playwright.config.ts': `import { defineConfig } from 'drivewright';
      export default defineConfig({
        testDir: 'e2e',
        webServer: [{ command: 'node server.js', wait: { stdout: /port (?<shop_port>\\d+)/ } }],
        use: {
          baseURL: 'http://127.0.0.1:' + (process.env.SHOP_PORT ?? 1),
          extraHTTPHeaders: async ({}, use) => use({ 'x-tenant': 'north' }),
          testIdAttribute: 'data-qa',
        },
        projects: [
          { name: 'setup', testMatch: 'in.ts', teardown: 'end' },
          { name: 'end', testMatch: 'out.ts' },
          { name: 'de', dependencies: ['setup'], use: { storageState: 'state.json', locale: 'de-DE', viewport: { width: 700, height: 500 } } },
        ],
      });`,
    'e2e/in.ts': `import { test } from 'drivewright';
      import { writeFileSync } from 'node:fs';
      const cookies = [{ name: 'session', value: '1', domain: '127.0.0.1', path: '/' }];
      test('signs in', () => {
        if (process.env.REFUSE) throw new Error('wrong password');
        writeFileSync('state.json', JSON.stringify({ cookies }));
      });`,
    'e2e/out.ts': `import { test } from 'drivewright';
      import { writeFileSync } from 'node:fs';
      test('cleans up', () => writeFileSync('cleaned', ''));`,
    'account.yaml': 'tenant: testid==tenant\n',
  });

  const { child, done } = project.startCommand(['repl', '/account', '--headless']);
  child.stdin
    .end(`[await page.getByTestId('tenant').textContent(), await page.evaluate('navigator.language + innerWidth'),
    require('node:fs').existsSync('cleaned')]\n`);
  expect(await done).toEqual({ exitCode: 0, output: expect.stringContaining("[ 'north', 'de-DE700', false ]") });
  expect(existsSync(project.path('cleaned'))).toBe(true);

  project.write({ 'state.json': '{ "cookies": [] }' });
  const check = ['locators', 'check', '--url', '/account', '--wait', '0'];
  const expired = await project.runCommand(check);
  expect(expired).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/not checked .* Asked for \S+\/account, but ended on \S+\/login\. .* add --setup/),
  });
  expect(expired.output).not.toContain('Correct it');

  expect(await project.runCommand([...check, '--setup'], { REFUSE: '1' })).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/could not be prepared[^]*in\.ts › signs in\nError: wrong password/),
  });
});
