import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, repoRoot, test } from '../support/project';
import { passed, typeCheck } from '../support/type-check';

const orders = `<title>Orders</title><p>Loading…</p><template><h1>Orders</h1>
  <form onsubmit="result.value = who.value; return false">
    <label>Customer <input id="who"></label><label><input type="radio" name="state">Open</label><button>Search</button>
  </form><output id="result"></output>
  <table><tr><th>Number<th>Action<tr><td>1<td><button>Cancel</button></table>
  <ul aria-label="Offers"><li><b class="name">Tea</b> <button>Take</button><li><b class="name">Jam</b> <button>Take</button></ul></template>
  <script>setTimeout(() => document.body.replaceChildren(document.querySelector('template').content), 900)</script>`;

test('generate writes a class that compiles, passes the check and runs, in a project as init makes it', async ({
  project,
  site,
}) => {
  project.useLightChrome();
  for (const part of ['fixtures', 'pages', 'tsconfig.json'])
    cpSync(join(repoRoot, 'templates', part), project.path(part), { recursive: true });
  project.configure({ use: { baseURL: site.origin }, reporter: 'list' });
  site.html('/orders', orders);
  site.html('/login', '<input type="password">');
  site.route('/account', (_request, response) => response.writeHead(302, { location: '/login' }).end());

  const written = await project.runCommand(['generate', '/orders', '--output', 'pages/orders.ts', '--yaml']);
  expect(written.output).toContain('Registered the fixture ordersPage in fixtures/index.ts.');
  expect(written.exitCode).toBe(0);
  expect(project.read('fixtures/index.ts')).toContain(`import { OrdersPage } from '../pages/orders.js';`);
  project.write({
    'tests/orders.spec.ts': `import { expect, test } from '../fixtures/index.js';
      test('searches', async ({ ordersPage }) => {
        await ordersPage.open();
        await ordersPage.search({ customer: 'Ann', state: 'open' });
        await expect(ordersPage.result).toHaveText('Ann');
        await ordersPage.cancelButton({ Number: 1 }).click();
        await ordersPage.offer('Jam').takeButton.click();
      });`,
  });
  expect(await typeCheck(project)).toEqual(passed);
  expect((await project.runCommand(['locators', 'check', '--strict', '--scripts', 'pages'])).exitCode).toBe(0);
  expect((await project.runTests()).output).toContain('1 passed');

  const detour = await project.runCommand(['generate', '/account', '--output', 'pages/account.ts']);
  expect(detour.output).toContain(`but ended on ${site.origin}/login`);
  expect(detour.exitCode).toBe(1);
  expect(existsSync(project.path('pages/account.ts'))).toBe(false);

  const misuse = await project.runCommand(['generate', '/orders', '--output', 'pages']);
  expect(misuse).toEqual({ exitCode: 2, output: expect.stringContaining('TypeScript or JavaScript file') });
});
