const submit = (selector) => (page) => page.locator(selector).click();

export const states = {
  home: {
    url: '/admin/',
    examples: [
      { model: 'book', name: 'Books', app: 'Shop' },
      { model: 'user', name: 'Users', app: 'Authentication and Authorization' },
    ],
  },
  books: { url: '/admin/shop/book/', examples: [{ title: 'Emma' }, { title: 'Hard Times' }] },
  found: { url: '/admin/shop/book/?q=the' },
  book: { url: '/admin/shop/book/1/change/' },
  saved: { url: '/admin/shop/book/1/change/', steps: submit('[name=_save]') },
  refused: {
    url: '/admin/shop/book/add/',
    steps: submit('[name=_save]'),
    examples: [{ field: 'title' }, { field: 'year' }],
  },
  deleting: { url: '/admin/shop/book/1/delete/' },
  password: { url: '/admin/password_change/' },
  'new-user': { url: '/admin/auth/user/add/' },
  login: { url: '/admin/login/', isSignedOut: true },
  'login-refused': {
    url: '/admin/login/',
    isSignedOut: true,
    async steps(page) {
      await page.locator('[name=username]').fill('nobody');
      await page.locator('[name=password]').fill('wrong');
      await page.locator('[type=submit]').click();
    },
  },
};
