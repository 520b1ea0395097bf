import { Table } from 'drivewright';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test as base } from '../../support/browser-test';
import { ids, range } from './pages';

const people = range(45).map((Id) => ({
  Id,
  Email: `user${Id}@example.test`,
  Status: Id % 4 ? 'Active' : 'Locked',
  Spent: (Id * 7919) % 2000,
}));

const test = base.extend<{ showWith: (library: string, html: string, source: string) => Promise<void> }>({
  showWith: ({ site, show }, use) =>
    use(async (library, html, source) => {
      const file = readFileSync(join(__dirname, '../../../../node_modules', library));
      site.route('/library.js', (_request, response) =>
        response.setHeader('content-type', 'text/javascript').end(file),
      );
      await show(
        `${html}<script src="/library.js"></script><script>const people = ${JSON.stringify(people)}; ${source}</script>`,
      );
    }),
});

const dataTables = 'datatables.net/js/dataTables.min.js';
const dataTable = (options: string) => `new DataTable('#t', {
  columns: [...['Id', 'Email', 'Status'].map((name) => ({ title: name, data: name })),
    { title: 'Spent', data: 'Spent', render: DataTable.render.number(',', '.', 2, '$') }], ${options} });`;

test('DataTables: paging, sorting and filtering', async ({ page, showWith }) => {
  await showWith(dataTables, '<table id="t"></table>', dataTable('data: people'));
  const table = new Table(page.locator('#t'), { next: page.getByLabel('Next') });
  expect(await table.headers()).toEqual(['Id', 'Email', 'Status', 'Spent']);
  expect(ids(await table.allRows())).toEqual(range(45));
  await expect((await table.findRow({ Email: 'user12@example.test' })).cell('Status')).toHaveText('Locked');
  await table.sortBy('Spent', 'desc');
  expect((await table.column('Spent'))[0]).toBe('$1,975.00');
  await expect(table).toBeSortedBy('Spent', 'desc');
  await page.getByLabel('Search').fill('nobody');
  await expect(table).toHaveRows([]);
});

test('DataTables: a scrolling body fed by a server', async ({ page, showWith }) => {
  const ajax = `({ draw, start, length }, reply) => setTimeout(reply, 80,
    { draw, recordsTotal: 45, recordsFiltered: 45, data: people.slice(start, start + length) })`;
  await showWith(
    dataTables,
    '<main><table id="t"></table></main>',
    dataTable(`serverSide: true, processing: true, scrollY: 150, pageLength: 25, ajax: ${ajax}`),
  );
  for (const root of ['#t', 'main']) {
    expect(ids(await new Table(page.locator(root), { next: page.getByLabel('Next') }).allRows())).toEqual(range(45));
  }
});

const agGrid = 'ag-grid-community/dist/ag-grid-community.min.js';
const box = '<div id="t" style="height:400px;width:700px"></div>';
const grid = (options: string) => `agGrid.createGrid(t, {
  defaultColDef: { width: 160 },
  columnDefs: [{ field: 'Id', pinned: 'left' }, { headerName: 'Account', children: [{ field: 'Email', editable: true, filter: true, floatingFilter: true },
    { field: 'Status', editable: true, cellEditor: 'agSelectCellEditor', cellEditorParams: { values: ['Active', 'Locked'] } }] },
    { field: 'Spent', editable: true, cellEditorPopup: true }], ${options} });`;

test('AG Grid: virtual rows, a pinned column, sorting and editing', async ({ page, showWith }) => {
  await showWith(agGrid, box, grid('rowData: people'));
  const table = new Table(page.locator('#t'));
  expect((await table.rows()).length).toBeLessThan(45);
  expect(await table.allRows()).toEqual(
    people.map((person) => ({ ...person, Id: `${person.Id}`, Spent: `${person.Spent}` })),
  );
  await table.sortBy('Spent', 'desc');
  const spent = (await table.column('Spent')).map(Number);
  expect(spent).toEqual(spent.toSorted((a, b) => b - a));
  const row = await table.findRow({ Id: 25 });
  await row.edit('Email', 'new@example.test');
  await row.edit('Status', 'Locked');
  await row.edit('Spent', 1990);
  await expect(row.cell('Spent')).toHaveText('1990');
  expect(await page.evaluate('people[24]')).toEqual({
    Id: 25,
    Email: 'new@example.test',
    Status: 'Locked',
    Spent: 1990,
  });
});

test('AG Grid: pages that scroll, loaded in blocks', async ({ page, showWith }) => {
  const getRows =
    '({ startRow, endRow, successCallback }) => setTimeout(successCallback, 80, people.slice(startRow, endRow), 45)';
  await showWith(
    agGrid,
    box,
    grid(`rowModelType: 'infinite', cacheBlockSize: 10, datasource: { getRows: ${getRows} },
    pagination: true, paginationPageSize: 30, paginationPageSizeSelector: false`),
  );
  const table = new Table(page.getByRole('grid'), { next: page.getByRole('button', { name: 'Next Page' }) });
  expect(ids(await table.allRows())).toEqual(range(45));
});

test('AG Grid: columns that are drawn only when scrolled to', async ({ page, showWith }) => {
  const wide = range(3).map((row) => Object.fromEntries(range(12).map((column) => [`C${column}`, `${row}/${column}`])));
  await showWith(
    agGrid,
    box,
    `agGrid.createGrid(t, { rowData: ${JSON.stringify(wide)}, columnDefs: ${JSON.stringify(range(12).map((at) => ({ field: `C${at}`, headerName: `C${at}` })))} })`,
  );
  const table = new Table(page.locator('#t'));
  expect(await table.headers()).not.toContain('C12');
  expect(await table.allRows()).toEqual(wide);
});
