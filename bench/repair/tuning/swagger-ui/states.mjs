const expand = (page, id) => page.locator(`#operations-books-${id} .opblock-summary-method`).click();

async function tryOut(page, id) {
  await expand(page, id);
  await page.locator('.try-out__btn').click();
}

export const states = {
  docs: {
    url: '/docs/',
    examples: [
      { tag: 'books', model: 'Book', summary: 'Read a book' },
      { tag: 'orders', model: 'Order', summary: 'Place an order' },
    ],
  },
  listing: { url: '/docs/', steps: (page) => tryOut(page, 'listBooks') },
  adding: { url: '/docs/', steps: (page) => tryOut(page, 'addBook') },
  reading: { url: '/docs/', steps: (page) => expand(page, 'getBook'), examples: [{ code: '404' }, { code: '200' }] },
  answered: {
    url: '/docs/',
    async steps(page) {
      await tryOut(page, 'getBook');
      await page.locator('.parameters input').fill('2');
      await page.locator('.parameters input[value="2"]').waitFor();
      await page.locator('.execute').click();
    },
  },
  authorizing: { url: '/docs/', steps: (page) => page.locator('.btn.authorize').click() },
  portal: { url: '/portal', frame: '#reference' },
};
