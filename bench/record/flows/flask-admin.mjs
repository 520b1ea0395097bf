const row = (page, name) => page.getByRole('row', { name });
const cell = (page, name) => page.getByRole('cell', { name, exact: true });

export default [
  {
    title: 'searches for a book',
    url: '/admin/',
    async run(tester, page) {
      await tester.click(page.getByRole('link', { name: 'Book', exact: true }));
      await tester.type(page.getByPlaceholder('title'), 'Man');
      await tester.press('Enter');
      await tester.point('Row', cell(page, 'The Last Man'));
      await tester.point('Value', page.getByPlaceholder('title'));
    },
  },
  {
    title: 'creates a book',
    url: '/admin/book/',
    async run(tester, page) {
      await tester.click(page.getByRole('link', { name: 'Create' }));
      await tester.click(page.locator('.select2-choice'));
      await tester.click(page.locator('.select2-results').getByText('Jules Verne'));
      await tester.type(page.locator('#title'), 'A Floating City');
      await tester.type(page.locator('#year'), '1871');
      await tester.click(page.locator('#in_stock'));
      await tester.type(page.locator('#notes'), 'First edition.\nIt\'s "signed".');
      await tester.click(page.getByRole('button', { name: 'Save', exact: true }));
      await tester.point('Text', page.locator('.alert-success'));
      await tester.point('Row', cell(page, 'A Floating City'));
    },
  },
  {
    title: 'keeps one book and deletes another',
    url: '/admin/book/',
    async run(tester, page) {
      await tester.answer('dismiss', row(page, 'Emma').getByTitle('Delete Record'));
      await tester.answer('accept', row(page, 'Hard Times').getByTitle('Delete Record'));
      await tester.point('Visible', page.locator('.alert-success'));
      await tester.point('Row', cell(page, 'Emma'));
    },
  },
  {
    title: 'deletes the selected books',
    url: '/admin/book/',
    async run(tester, page) {
      await tester.click(row(page, 'Bleak House').getByRole('checkbox'));
      await tester.click(row(page, 'Frankenstein').getByRole('checkbox'));
      await tester.click(page.getByRole('button', { name: 'With selected' }));
      await tester.answer('accept', page.getByRole('link', { name: 'Delete', exact: true }));
      await tester.point('Text', page.locator('.alert-success'));
    },
  },
  {
    title: 'renames an author in a modal form',
    url: '/admin/author/',
    async run(tester, page) {
      await tester.click(row(page, 'George Eliot').getByTitle('Edit Record'));
      await tester.type(page.locator('.modal #name'), 'Mary Ann Evans');
      await tester.click(page.locator('.modal [value=Save]'));
      await tester.point('Row', cell(page, 'Mary Ann Evans'));
    },
  },
  {
    title: 'filters books and exports them',
    url: '/admin/book/',
    async run(tester, page) {
      await tester.click(page.getByText('Add Filter'));
      await tester.click(page.locator('.field-filters').getByText('Year'));
      await tester.type(page.locator('input.filter-val'), '1817');
      await tester.click(page.getByRole('button', { name: 'Apply' }));
      await tester.point('Text', page.getByRole('link', { name: 'List (2)' }));
      await tester.download(page.getByRole('link', { name: 'Export' }));
    },
  },
];
