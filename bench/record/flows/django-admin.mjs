import { applications } from '../../apps/applications.mjs';

const { username, password } = applications['django-admin'].signIn;

export default [
  {
    title: 'signs in',
    url: '/admin/login/?next=/admin/',
    signedOut: true,
    password,
    async run(tester, page) {
      await tester.type(page.getByPlaceholder('Username'), username);
      await tester.press('Tab');
      await tester.keys(password);
      await tester.press('Enter');
      await tester.point('Visible', page.getByRole('heading', { name: 'Dashboard' }));
    },
  },
  {
    title: 'adds a book, and its author in a popup',
    url: '/admin/shop/book/add/',
    async run(tester, page) {
      await tester.type(page.locator('#id_title'), 'Dracula');
      await tester.popup(page.getByTitle('Add another author'), async (popup) => {
        await tester.type(popup.locator('#id_name'), 'Bram Stoker');
        await tester.click(popup.locator('[name=_save]'));
      });
      await tester.type(page.locator('#id_year'), '1897');
      await tester.click(page.locator('[name=_save]'));
      await tester.point('Row', page.getByRole('cell', { name: 'Bram Stoker' }));
    },
  },
  {
    title: 'changes a book',
    url: '/admin/shop/book/',
    async run(tester, page) {
      await tester.click(page.getByRole('link', { name: 'Emma' }));
      await tester.point('Value', page.locator('#id_title'));
      await tester.type(page.locator('#id_year'), '1816');
      await tester.click(page.locator('#id_in_stock'));
      await tester.click(page.locator('[name=_save]'));
      await tester.point('Text', page.locator('.alert-success'));
    },
  },
  {
    title: 'deletes a book with an action',
    url: '/admin/shop/book/',
    async run(tester, page) {
      await tester.click(page.getByRole('checkbox', { name: 'Bleak House' }));
      await tester.click(page.locator('.actions .select2-selection'));
      await tester.click(page.locator('.select2-results').getByText('Delete selected books'));
      await tester.click(page.getByRole('button', { name: 'Go' }));
      await tester.click(page.getByRole('button', { name: /I.m sure/ }));
      await tester.point('Text', page.locator('.alert-success'));
    },
  },
];
