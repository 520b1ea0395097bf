const click = (selector) => (page) => page.locator(selector).click();

export const states = {
  books: {
    url: '/admin/book/',
    examples: [
      { title: 'Emma', id: '1', section: 'Author' },
      { title: 'Hard Times', id: '6', section: 'Home' },
    ],
  },
  'filter-menu': {
    url: '/admin/book/',
    steps: click('text=Add Filter'),
    examples: [{ column: 'Title' }, { column: 'Year' }],
  },
  'action-menu': { url: '/admin/book/', steps: click('text=With selected') },
  found: { url: '/admin/book/?search=the' },
  filtered: { url: '/admin/book/?flt0_0=a' },
  book: { url: '/admin/book/edit/?id=1', examples: [{ caption: 'Title' }, { caption: 'Year' }] },
  saved: { url: '/admin/book/edit/?id=1', steps: click('[value=Save]') },
  details: { url: '/admin/book/details/?id=1' },
  'new-author': { url: '/admin/author/', steps: click('[title="Create New Record"]') },
};
