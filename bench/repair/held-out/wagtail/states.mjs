export const states = {
  home: { url: '/admin/' },
  pages: {
    url: '/admin/pages/2/',
    examples: [
      { id: '3', title: 'Jane Austen' },
      { id: '5', title: 'George Eliot' },
    ],
  },
  editing: { url: '/admin/pages/3/edit/' },
  deleting: { url: '/admin/pages/3/delete/' },
  copying: { url: '/admin/pages/3/copy/' },
  users: { url: '/admin/users/', examples: [{ username: 'clerk' }, { username: 'guest' }] },
  user: { url: '/admin/users/edit/2/' },
  redirects: { url: '/admin/redirects/' },
  collections: { url: '/admin/collections/' },
  'new-collection': { url: '/admin/collections/add/' },
};
