const submit = (page) => page.locator('#content .form [type=submit]').click();

export const states = {
  structure: {
    url: '/book/',
    examples: [
      { tab: 'Query', index: 'book_year' },
      { tab: 'Content', index: 'book_title' },
    ],
  },
  content: {
    url: '/book/content/',
    examples: [
      { column: 'year', id: '3' },
      { column: 'title', id: '7' },
    ],
  },
  results: { url: '/book/query/', steps: (page) => page.getByRole('button', { name: 'Execute' }).click() },
  importing: { url: '/book/import/' },
  'new-index': { url: '/book/add-index/' },
  renaming: { url: '/book/rename-column/?rename=year' },
  dropped: { url: '/book/drop-index/?name=book_year', steps: submit },
};
