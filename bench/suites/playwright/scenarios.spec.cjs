const plan = require('../plan.cjs');

const { expect, test, Table } = require(plan.tool === 'drivewright' ? 'drivewright' : '@playwright/test');

async function readPages(page) {
  const next = page.getByRole('button', { name: 'Next' });
  if (Table) return new Table(page.getByRole('table'), { next }).allRows();
  const all = [];
  for (;;) {
    await expect(page.getByRole('cell').first()).toHaveText(String(all.length));
    const rows = page.locator('tbody tr');
    all.push(...(await rows.evaluateAll((list) => list.map((row) => [...row.cells].map((cell) => cell.innerText)))));
    if (await next.isDisabled()) return all;
    await next.click();
  }
}

if (plan.scenario === 'journey') {
  test('a long journey', async ({ page }) => {
    await page.goto('/journey');
    for (const task of plan.tasks) {
      await page.getByLabel('Task').fill(task);
      await page.getByRole('button', { name: 'Add' }).click();
      await page.getByRole('button', { name: 'Finish' }).click();
      await expect(page.locator('#status')).toHaveText(`Finished ${task}`);
    }
  });
} else if (plan.scenario === 'table') {
  test('a paged table', async ({ page }) => {
    await page.goto('/orders');
    expect(await readPages(page)).toHaveLength(plan.orders);
  });
} else if (plan.scenario === 'navigation') {
  require('./navigation.cjs')({ test, expect });
} else if (plan.scenario === 'failure') {
  const fail = () => expect(1).toBe(2);
  for (let number = 0; number < 15; number++) {
    test(`failure ${number}`, plan.tool === 'runner' ? fail : ({ page }) => page.goto('/login').then(fail));
  }
} else if (plan.scenario === 'application') {
  const session = {
    name: 'user',
    value: 'ada',
    domain: '127.0.0.1',
    path: '/',
    expires: -1,
    httpOnly: true,
    secure: false,
    sameSite: 'Lax',
  };
  const origins = [{ origin: plan.baseURL, localStorage: [{ name: 'token', value: 'stored' }] }];
  test.use({ storageState: { cookies: [session], origins } });
  for (let number = 0; number < 20; number++) {
    test(`the dashboard opens widget ${number}`, async ({ page }) => {
      await page.goto('/dashboard');
      await expect(page.getByRole('listitem')).toHaveCount(20);
      await page.getByRole('button', { name: `Widget ${number} for ada`, exact: true }).click();
      await expect(page.getByRole('status')).toHaveText(`Opened ${number} with stored`);
    });
  }
} else {
  for (const { title, email, greeting } of plan.signIns()) {
    test(title, async ({ page }) => {
      await page.goto('/login');
      await page.getByLabel('Email').fill(email);
      await page.getByLabel('Password').fill('correct horse battery');
      await page.getByRole('button', { name: 'Sign in' }).click();
      await expect(page.locator('#greeting')).toHaveText(greeting);
    });
  }
}
