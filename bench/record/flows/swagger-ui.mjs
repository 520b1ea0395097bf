const password = 'staff-only-4711';

const status = (scope) => scope.locator('.live-responses-table tbody .response-col_status');

export default [
  {
    title: 'lists books by title',
    url: '/docs/',
    async run(tester, page) {
      await tester.click(page.getByText('List books'));
      await tester.click(page.getByRole('button', { name: 'Try it out' }));
      await tester.type(page.locator('tr[data-param-name=title] input'), 'Emma');
      await tester.choose(page.locator('tr[data-param-name=order] select'), 'year');
      await tester.click(page.getByRole('button', { name: 'Execute' }));
      await tester.point('Text', status(page));
    },
  },
  {
    title: 'reads a book in the frame of the portal',
    url: '/portal',
    async run(tester, page) {
      const frame = page.frameLocator('#reference');
      await tester.click(frame.getByText('Read a book'));
      await tester.click(frame.getByRole('button', { name: 'Try it out' }));
      await tester.type(frame.locator('.parameters input'), '9');
      await tester.click(frame.getByRole('button', { name: 'Execute' }));
      await tester.point('Text', status(frame));
    },
  },
  {
    title: 'authorises as staff',
    url: '/docs/',
    password,
    async run(tester, page) {
      const form = page.locator('form', { has: page.locator('[type=password]') });
      await tester.click(page.locator('.auth-wrapper .authorize'));
      await tester.type(form.locator('[name=username]'), 'ann');
      await tester.type(form.locator('[type=password]'), password);
      await tester.click(form.locator('[type=submit]'));
      await tester.point('Visible', page.getByRole('heading', { name: 'Authorized' }));
      await tester.click(page.locator('.close-modal'));
    },
  },
];
