// What the locator memory makes of a changed page: which element it takes for the successor, and which it refuses.
import type { Locator, Page } from 'drivewright';
import { choicesOf, expect, test } from '../support/locator-memory';

const framed = (main: string) => `<title>Books</title>
  <nav><a href="/">Home</a> <a href="/books">Books</a> <a href="/authors">Authors</a> <a href="/help">Help</a></nav>
  <main><h1>Books</h1>${main}</main>`;

const rows = (names: string[], cell: (name: string, index: number) => string) =>
  `<table><thead><tr><th>Title<th>State<th>Actions<tbody>${names
    .map((name, index) => `<tr><td>${name}<td>In stock<td>${cell(name, index)}`)
    .join('')}</table>`;
const books = ['Emma', 'Ulysses', 'Dracula'];
const many = [...Array.from({ length: 600 }, (_, index) => `Volume ${index}`), ...books];
const buttons = (remove: string) => `<button class="edit">Edit</button> <button class="${remove}">Delete</button>`;
const cards = (names: string[], kind: string) =>
  `<div>${names.map((name) => `<div class="card"><h3>${name}</h3><p>A novel</p><button class="${kind}">Add to basket</button></div>`).join('')}</div>`;
const form = (inner: string) =>
  `<form><label>Title <input name="title"></label>${inner}<button type="button">Cancel</button></form>`;
const addresses = (billing: string, shipping: string) =>
  `<fieldset><legend>Billing</legend>${billing}</fieldset><fieldset><legend>Shipping</legend>${shipping}</fieldset>`;
const street = (id: string) => `<label>Street <input id="${id}"></label>`;

type Find = string | ((page: Page) => Locator);
/** The page before and after, the locator, and its replacement or else the verdict. */
type Case = [before: string, after: string, find: Find, outcome: string];

const save = (page: Page) => page.getByRole('button', { name: 'Save', exact: true });
const inRow = (page: Page) => page.getByRole('row').filter({ hasText: 'Ulysses' }).locator('.del');

const CHANGES: Record<string, Case> = {
  'a new id': [
    form('<button id="save">Save</button>'),
    form('<button id="submit">Save</button>'),
    '#save',
    "getByRole('button', { name: 'Save' })",
  ],
  "a name that is only an icon's glyph": [
    form('<button id="remove" title="Delete record">&#xf014;</button>'),
    form('<button id="drop" title="Delete record">&#xf1f8;</button>'),
    '#remove',
    "locator('#drop')",
  ],
  'a test id': [
    form('<input id="isbn" aria-label="ISBN">'),
    form('<input id=":r7:" data-testid="isbn" aria-label="ISBN">'),
    '#isbn',
    "getByTestId('isbn')",
  ],
  'another tag and wrappers': [
    form('<input type="submit" class="default" value="Save">'),
    form('<div><div><button class="btn btn-success"><i class="fa fa-save"></i> <span>Save</span></button></div></div>'),
    'input.default',
    "getByRole('button', { name: 'Save' })",
  ],
  'a synonym': [
    '<button>Log in</button>',
    '<button>Sign in</button>',
    (page) => page.getByText('Log in'),
    "getByRole('button', { name: 'Sign in' })",
  ],
  'longer words': [
    form('<button>Save</button>'),
    form('<button>Save changes</button>'),
    save,
    "getByRole('button', { name: 'Save changes' })",
  ],
  'a new label on the same field': [
    form('<label>Writer <input name="author"></label>'),
    form('<label>Written by <input name="author"></label>'),
    (page) => page.getByLabel('Writer'),
    "getByRole('textbox', { name: 'Written by' })",
  ],
  'a new word on the same link': [
    '<a href="/orders">Orders</a>',
    '<a href="/orders">Sales</a>',
    (page) => page.getByText('Orders'),
    "getByRole('link', { name: 'Sales' })",
  ],
  'a class in rows that have moved': [
    rows(books, () => buttons('del')),
    rows(books.toReversed().toSpliced(0, 0, 'Beloved'), () => buttons('remove')),
    inRow,
    "getByRole('button', { name: 'Delete' })",
  ],
  'a whole path to a row': [
    rows(books, () => buttons('del')),
    rows(books, () => buttons('remove')),
    'tbody tr:nth-child(2) .del',
    "locator('tbody tr:nth-child(2) .remove')",
  ],
  'one row of very many': [
    rows(many, () => buttons('del')),
    rows(many, () => buttons('remove')),
    inRow,
    "getByRole('button', { name: 'Delete' })",
  ],
  'a card': [
    cards(books, 'buy'),
    cards(books, 'add'),
    (page) => page.locator('.card', { hasText: 'Ulysses' }).locator('.buy'),
    "getByRole('button', { name: 'Add to basket' })",
  ],
  'one of two twins': [
    addresses(street('b-1'), street('s-1')),
    addresses(street('f7x2k1'), street('g8y3m2')),
    '#s-1',
    "getByRole('group', { name: 'Shipping' }).getByRole('textbox', { name: 'Street' })",
  ],
  'an icon': [
    '<button class="a"><i class="fa fa-pencil"></i></button><button class="b"><i class="fa fa-trash"></i></button>',
    '<button class="tool"><i class="bi bi-pencil"></i></button><button class="tool" title="Delete"><i class="bi bi-trash"></i></button>',
    '.b',
    "getByRole('button', { name: 'Delete' })",
  ],
  'a message': [
    '<p class="note">The book was saved.</p>',
    '<div role="status" class="toast">The book was saved.</div>',
    '.note',
    "getByRole('status')",
  ],
  'the scope': [
    `<div id="editor">${form('<button>Save</button>')}</div>`,
    `<div id="book-editor">${form('<button>Save</button>')}</div>`,
    (page) => page.locator('#editor').getByText('Save'),
    "locator('#book-editor')",
  ],
  'a text among empty siblings': [
    '<div id="year"><p class="help">The first edition</p></div>',
    '<div id="year"><p class="note red"></p><p class="note">The first edition</p></div>',
    '#year .help',
    "locator('#year .note:not(:empty)')",
  ],
  'the page after the current one': [
    '<p class="pages"><b class="this">1</b> <a href="?p=2">2</a></p>',
    '<ul class="pager"><li class="active"><a href="#">1</a><li><a class="end" href="?p=2">2</a></ul>',
    '.pages .this + a',
    "locator('.pager .active + li a')",
  ],
  'the text of a filter': [
    '<button>Log out</button>',
    '<button>Sign out</button>',
    (page) => page.locator('button', { hasText: 'Log out' }),
    "filter({ hasText: 'Sign out' })",
  ],
  'a dropped class on the way': [
    '<div class="col box"><p>12.00</p></div><div><p>Net</p></div>',
    '<div class="box"><p>12.00</p></div><div><p>Net</p></div>',
    '.col.box p',
    "locator('.box p')",
  ],
  'a second match': [
    form('<button>Save</button>'),
    form('<button>Save draft</button><button>Save</button>'),
    (page) => page.getByRole('button', { name: 'Save' }),
    "getByRole('button', { name: 'Save', exact: true })",
  ],
  'a locator inside a filter': [
    rows(books, (name) => `<b class="code">${name.toUpperCase()}-1</b><button>Edit</button>`),
    rows(books, (name) => `<b class="sku">${name.toUpperCase()}-1</b><button>Edit</button>`),
    (page) =>
      page
        .getByRole('row')
        .filter({ has: page.locator('.code:text("ULYSSES-1")') })
        .getByRole('button'),
    `locator('.sku:text("ULYSSES-1")')`,
  ],
};

const BUGS: Record<string, Case> = {
  'a removed button': [form('<button id="save">Save</button>'), form(''), '#save', 'gone'],
  'a look-alike that stays': [
    form('<button id="save">Save</button><button id="draft">Save draft</button>'),
    form('<button id="draft">Save draft</button>'),
    '#save',
    'gone',
  ],
  'a look-alike in its place, with its id': [
    form('<button id="go">Save</button>'),
    form('<button id="go">Save draft</button>'),
    save,
    'gone',
  ],
  'another deed in its place': [
    '<a class="btn" id="edit" href="#">Edit</a>',
    '<a class="btn" id="delete" href="#">Delete</a>',
    '#edit',
    'gone',
  ],
  'another object, with its id': [
    '<button id="add">Add to basket</button>',
    '<button id="add">Add to wish list</button>',
    (page) => page.getByText('Add to basket'),
    'gone',
  ],
  'another icon': [
    '<button class="tool pen"><i class="fa fa-pencil"></i></button>',
    '<button class="tool"><i class="fa fa-trash"></i></button>',
    '.pen',
    'gone',
  ],
  "the next row's button": [
    rows(books, () => buttons('del')),
    rows(books, (name) => (name === 'Ulysses' ? '' : buttons('remove'))),
    inRow,
    'gone',
  ],
  'a row that took its place': [
    rows(['Emma'], () => '<button id="x">Delete</button>'),
    rows(['Dracula'], () => '<button id="y">Delete</button>'),
    '#x',
    'gone',
  ],
  "the next card's button": [
    cards(books, 'buy'),
    cards(['Emma', 'Dracula'], 'buy'),
    (page) => page.locator('.card', { hasText: 'Ulysses' }).locator('.buy'),
    'gone',
  ],
  'its twin in another section': [
    addresses(street('b-1'), street('s-1')),
    addresses(street('b-1'), ''),
    '#s-1',
    'gone',
  ],
  'the field that confirms it': [
    '<label>Password <input type="password" id="p"></label>',
    '<label>Confirm password <input type="password" id="q"></label>',
    '#p',
    'gone',
  ],
  'a link of the same name in the menu': ['<a id="more" href="/authors">Authors</a>', '', '#more', 'gone'],
  'a link that is now plain text': ['<a id="next" href="?p=2">Next</a>', '<span>Next</span>', '#next', 'gone'],
  'another message': [
    '<p id="m">The book was saved.</p>',
    '<p id="m">The book was not saved.</p>',
    (page) => page.getByText('The book was saved.'),
    'gone',
  ],
  'another message under the same id': [
    '<p id="m" class="confirmation">Your order is on its way</p>',
    '<p id="m" class="notice">Your order is out of stock</p>',
    '.confirmation',
    'gone',
  ],
  'a deed that has given way to a thing': [
    '<button id="b">Checkout</button>',
    '<button id="b">Wishlist</button>',
    (page) => page.getByText('Checkout'),
    'gone',
  ],
  'another number': ['<p id="m">3 books</p>', '<p id="m">2 books</p>', (page) => page.getByText('3 books'), 'gone'],
  'a state that is missing': [
    '<ul><li class="todo completed">Read</ul>',
    '<ul><li class="todo">Read</ul>',
    '.todo.completed',
    'unclear',
  ],
  'a failure in the same words': [
    '<p class="alert-success">Import of books</p>',
    '<p class="alert-danger">Import of books</p>',
    '.alert-success',
    'unclear',
  ],
  'a state in a word of its own': [
    '<p class="order shipped">Emma</p>',
    '<p class="order">Emma</p>',
    '.order.shipped',
    'unclear',
  ],
  'another status': [
    '<p data-status="paid">Order</p>',
    '<p data-status="void">Order</p>',
    '[data-status=paid]',
    'unclear',
  ],
  'a hidden element': [
    form('<button>Save</button>'),
    form('<button hidden>Save</button><button>Save as</button>'),
    save,
    'hidden',
  ],
  'a page that is still loading': [
    form('<button>Save</button>'),
    '<div aria-busy="true">Loading</div>',
    save,
    'unclear',
  ],
  'the same thing twice': [
    '<ul><li>Emma</ul>',
    '<ul><li>Emma<li>Emma</ul>',
    (page) => page.getByText('Emma'),
    'unclear',
  ],
  'a dialog about something else': [
    '<dialog open aria-label="Delete the book"><button>OK</button></dialog>',
    '<dialog open aria-label="Delete the author"><button>OK</button></dialog>',
    (page) => page.getByRole('dialog', { name: 'Delete the book' }).getByRole('button'),
    'gone',
  ],
};

const GROUPS = { 'a changed element gets a lasting locator': CHANGES, 'a bug gets no successor': BUGS };

for (const [group, cases] of Object.entries(GROUPS)) {
  for (const [name, [before, after, find, outcome]] of Object.entries(cases)) {
    test(`${group}: ${name}`, async ({ page, show, memory }) => {
      const locator = () => (typeof find === 'string' ? page.locator(find) : find(page));
      await show(framed(before));
      await memory.remember(() => locator().waitFor());
      await show(framed(after));
      const { breaks } = await memory.again(() => locator().waitFor({ timeout: 1 }));
      expect(breaks.map((broken) => choicesOf(broken).join(' and ') || broken.verdict)).toEqual([outcome]);
    });
  }
}

test('an error page, a sign-in page and another address get no successor', async ({ page, site, show, memory }) => {
  await show(framed(form('<button id="send">Send</button>')));
  await memory.remember(() => page.locator('#send').waitFor());
  const pages = [
    () => show('<title>Server error</title><h1>Something went wrong</h1><button>Send</button>'),
    () => show('<title>Books</title><h1>Welcome</h1><input type="password"><button>Send</button>'),
    () => page.goto(site.html('/authors', framed(form('<button>Send</button>')).replace('<h1>Books', '<h1>Authors'))),
  ];
  for (const open of pages) {
    await open();
    const { message, breaks } = await memory.again(() => page.locator('#send').click({ timeout: 1 }));
    expect(message).toMatch(
      /Now: +this is another page: it (seems to be an error page|asks for a password|has another address)/,
    );
    expect(breaks).toMatchObject([{ verdict: 'other-page', fixes: [] }]);
  }
});
