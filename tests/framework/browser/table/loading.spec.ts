import { Table } from 'drivewright';
import { expect, test } from '../../support/browser-test';
import { row } from './pages';

const grid = (rows: string, attributes = '') => `<table ${attributes}><thead><tr><th>Id<th>Name<tbody>${rows}</table>`;
const stale = row(0, 'stale');

const states = {
  'aria-busy': grid(stale, 'aria-busy=true'),
  'a busy ancestor': `<div aria-busy=true>${grid(stale)}</div>`,
  'a class on the table': grid(stale, 'class=is-loading'),
  'old rows, hidden': grid(stale, 'hidden'),
  'a loading row': grid('<tr><td colspan=2>Loading…'),
  'skeleton rows': grid(row('<div class=MuiSkeleton-root>&nbsp;</div>', '').repeat(3)),
  'placeholder cells': grid(row('Loading...', 'Loading...')),
  'dots for cells': grid(row('…', '…')),
  'some rows missing': grid(`${stale}<tr aria-busy=true><td><td>`),
  'a progress bar in a row': grid('<tr><td colspan=2><progress></progress>'),
  'an overlay': `<div style="position:relative">${grid(stale)}<div class=loading-overlay style="position:absolute;inset:0;background:#fff8"></div></div>`,
  'a spinner beside an empty table': `${grid('')}<div role=progressbar>Wait</div>`,
};

test('waits out every usual sign of loading', async ({ page, show }) => {
  await show(
    Object.entries(states)
      .map(([name, html]) => `<section title="${name}">${html}</section>`)
      .join(''),
  );
  const tables = Object.keys(states).map((name) => page.getByTitle(name, { exact: true }).locator('table'));
  for (const root of tables) {
    await root.evaluate(
      (table, html) => void setTimeout(() => (table.closest('section')!.innerHTML = html), 100),
      grid(row(1, 'Ann')),
    );
    expect.soft(await new Table(root, { settleTime: 0 }).rows(), String(root)).toEqual([{ Id: '1', Name: 'Ann' }]);
  }
});

test('waits for the rows of a table that starts empty with no sign', async ({ page, show }) => {
  await show(
    `${grid('')}<script>setTimeout(() => (document.querySelector('tbody').innerHTML = '${row(1, 'Ann')}'), 200)</script>`,
  );
  expect(await new Table(page.locator('table')).column('Name')).toEqual(['Ann']);
});

test('names the indicator that never goes away', async ({ page, show }) => {
  await show(`${grid(stale, 'id=a aria-busy=true')}${grid(stale, 'id=b')}<p>Un instant</p>`);
  await expect(new Table(page.locator('#a'), { timeout: 300 }).rows()).rejects.toThrow(
    /loading: <table id="a" aria-busy/,
  );
  const own = new Table(page.locator('#b'), { timeout: 300, loading: page.getByText('Un instant') });
  await expect(own.rows()).rejects.toThrow("loading: getByText('Un instant')");
});
