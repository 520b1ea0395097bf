import { fileURLToPath } from 'node:url';

const tab = (page, name) => page.locator('.nav-tabs').getByRole('link', { name });
const cell = (page, name) => page.getByRole('cell', { name, exact: true });

export default [
  {
    title: 'creates a table',
    url: '/',
    async run(tester, page) {
      await tester.click(page.getByRole('button', { name: '+ Table' }));
      await tester.type(page.getByLabel('New table name'), 'publisher');
      await tester.press('Enter');
      await tester.point('Visible', page.getByRole('heading', { name: 'Import data' }));
    },
  },
  {
    title: 'adds a column',
    url: '/book/',
    async run(tester, page) {
      await tester.click(page.getByRole('link', { name: 'Add column' }));
      await tester.type(page.getByLabel('Column name'), 'price');
      await tester.choose(page.getByLabel('Column type'), 'REAL');
      await tester.click(page.getByRole('button', { name: 'Add column' }));
      await tester.point('Text', page.locator('.alert-success'));
      await tester.point('Row', cell(page, 'price'));
    },
  },
  {
    title: 'imports authors',
    url: '/author/',
    async run(tester, page) {
      await tester.click(tab(page, 'Import'));
      await tester.upload(page.getByLabel('Input file'), fileURLToPath(new URL('authors.csv', import.meta.url)));
      await tester.choose(page.getByLabel('Create columns'), 'No');
      await tester.click(page.getByRole('button', { name: 'Import' }));
      await tester.point('Row', cell(page, 'Anne Brontë'));
    },
  },
  {
    title: 'exports two columns',
    url: '/book/',
    async run(tester, page) {
      await tester.click(tab(page, 'Export'));
      await tester.click(page.locator('#id_column_1'));
      await tester.click(page.locator('label[for=id_column_3]'));
      await tester.click(page.locator('#id_column_5'));
      await tester.choose(page.getByLabel('Format'), 'CSV');
      await tester.download(page.getByRole('button', { name: 'Export' }));
    },
  },
  {
    title: 'runs a query from the keyboard',
    url: '/book/query/',
    async run(tester, page) {
      await tester.type(page.locator('#table-sql'), `SELECT title, year FROM "book" WHERE title LIKE 'M%'`);
      await tester.press('Control+Enter');
      await tester.point('Row', cell(page, 'Middlemarch'));
      await tester.point('Value', page.locator('#table-sql'));
    },
  },
  {
    title: 'inserts a book',
    url: '/book/',
    async run(tester, page) {
      await tester.click(tab(page, 'Insert'));
      await tester.type(page.locator('#id_title'), 'Chance');
      for (const text of ['6', '1913', '1']) {
        await tester.press('Tab');
        await tester.keys(text);
      }
      await tester.point('Value', page.locator('#id_year'));
      await tester.click(page.getByRole('button', { name: 'Insert' }));
      await tester.point('Visible', page.locator('.alert-success'));
    },
  },
  {
    title: 'sorts books and turns the page',
    url: '/',
    async run(tester, page) {
      await tester.click(page.getByRole('link', { name: 'book', exact: true }));
      await tester.click(tab(page, 'Content'));
      await tester.click(page.getByRole('link', { name: 'year' }));
      await tester.click(page.getByRole('link', { name: '›' }));
      await tester.point('Row', cell(page, 'Nostromo'));
    },
  },
];
