// What the releases did in a browser, and the files that they wrote. Each test passes on its release too.
import { Component, loadLocators, PageObject, Table, TimeoutError, LocatorError, withPages } from 'drivewright';
import { writeFileSync } from 'node:fs';
import { By, WebDriver, WebElement } from 'selenium-webdriver';
import { lost, releasedFile, releasedNames, releasedPath, releases } from '../released';
import { expect, test } from '../support/browser-test';

test('each kind of object has every released member', async ({ page, context, browser, log, site }) => {
  site.route('/file', (_request, response) =>
    response.writeHead(200, { 'content-disposition': 'attachment' }).end('a'),
  );
  const url = site.html(
    '/',
    `<table><tr><th>Tea<tr><td>Assam</table><input type=file><a href=/file>Save</a>
    <button onclick="console.log('hello'); alert('hello'); throw new Error('oops')">Go</button>`,
  );
  const objects: Record<string, object | null> = {};
  await page.route(url, (route) => (objects.Route = route).continue());
  const response = await page.goto(url);
  page.on('dialog', (dialog) => void (objects.Dialog = dialog).accept());
  [objects.ConsoleMessage, objects.WebError] = await Promise.all([
    page.waitForEvent('console'),
    context.waitForEvent('weberror'),
    page.getByText('Go').click(),
  ]);
  [objects.FileChooser] = await Promise.all([page.waitForEvent('filechooser'), page.locator('input').click()]);
  [objects.Download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save').click()]);
  const table = new Table(page.locator('table'));
  const file = loadLocators(releasedPath('0.1.0', 'locators.yaml'));
  Object.assign(objects, {
    Page: page,
    BrowserContext: context,
    Locator: page.locator('a'),
    FrameLocator: page.frameLocator('iframe'),
    Keyboard: page.keyboard,
    Mouse: page.mouse,
    Response: response,
    Request: response!.request(),
    Log: log,
    Table: table,
    TableRow: table.row({ Tea: 'Assam' }),
    LocatorFile: file,
    NamedLocator: file.get('by id' as never),
    PageObject: new (class extends PageObject {
      path = '/';
      identity = { url };
    })(page),
    Component: new (class extends Component {
      identity = { url };
    })(page.locator('table')),
    // These three were released as giving locators.
    'Locator from $': await page.$('a'),
    'Locator from $$': (await page.$$('a'))[0],
    'Locator from waitForSelector': await page.waitForSelector('a'),
    Browser: browser,
    BrowserType: browser.browserType(),
    Frame: page.mainFrame(),
    ElementHandle: await page.locator('a').elementHandle(),
    JSHandle: await page.evaluateHandle('[]'),
    Clock: page.clock,
    Touchscreen: page.touchscreen,
    Tracing: context.tracing,
  });

  const kinds = [...new Set([...Object.keys(objects), 'Route', 'Dialog'])];
  for (const release of releases) {
    const { declared } = releasedNames(release);
    const promised = Object.fromEntries(kinds.map((kind) => [kind, declared[kind.split(' ')[0]!] ?? []]));
    const offered = (kind: string) => promised[kind]!.filter((name) => Reflect.get(objects[kind]!, name) !== undefined);
    expect(lost(promised, offered), release).toEqual([]);
  }
});

test('what $, $$ and waitForSelector give serves as a locator', async ({ page, show }) => {
  await show('<ul><li><b>Assam</b><li><b>Ceylon</b><input></ul>');
  const [first, all, list] = [(await page.$('li'))!, await page.$$('li'), await page.waitForSelector('ul')];
  await expect(first).toHaveText('Assam');
  await expect(all[1]!.locator('b')).toHaveText('Ceylon');
  await expect(list.getByRole('listitem').filter({ hasText: 'Ceylon' })).toHaveCount(1);
  await expect(page.locator('li').and(first)).toHaveText('Assam');
  await list.getByRole('textbox').fill('2');
  await expect(page.locator('input')).toHaveValue('2');
  expect([await first.count(), await page.$('table')]).toEqual([1, null]);
});

test('as a locator, what $ gives follows its selector once its node has gone', async ({ page, show, site }) => {
  await show(`<p>Old</p><iframe srcdoc="<b>Inside</b>"></iframe>`);
  const [found, kept] = [(await page.$('p'))!, await page.locator('p').elementHandle()];
  await expect((await page.$('iframe'))!.contentFrame().locator('b')).toHaveText('Inside');
  await page.evaluate(() => (document.body.innerHTML = '<p>New</p>'));
  await expect(found).toHaveText('New');
  await expect(kept as never as typeof found).not.toBeAttached();
  expect(await found.textContent()).toBe('Old');
  await page.goto(site.html('/next', '<p><i>Next</i></p>'));
  await expect(found.locator('i')).toHaveText('Next');
  expect(await found.count()).toBe(1);
});

class TeaPage extends PageObject {
  path = '/teas';
  identity = { title: 'Teas' };
  table = new Table(this.page.locator(By.css('table')));
}

withPages(test, { teas: TeaPage }).extend({ baseURL: ({ site }, use) => use(site.origin) })(
  'page objects, tables, the driver and errors work together',
  async ({ teas, page, driver, site }) => {
    site.html('/teas', '<title>Teas</title><table><tr><th>Tea<th>Price<tr><td>Assam<td>4<tr><td>Ceylon<td>5</table>');
    await teas.open();
    await expect(teas.table).toContainRow({ Tea: 'Ceylon', Price: 5 });
    await expect(teas.table).toBeSortedBy('Price');
    expect(driver).toBeInstanceOf(WebDriver);
    expect(await driver.getTitle()).toBe('Teas');
    const cell = await teas.table.row({ Tea: 'Assam' }).cell('Price').webElement();
    expect(cell).toBeInstanceOf(WebElement);
    expect(await cell.getText()).toBe('4');
    await expect(page.locator('td').click()).rejects.toBeInstanceOf(LocatorError);
    await expect(page.locator('nav').click({ timeout: 50 })).rejects.toBeInstanceOf(TimeoutError);
  },
);

test("Drivewright's own options have their released defaults", ({
  gridUrl,
  capabilities,
  driverPath,
  pageLoadStrategy,
  isolation,
  recoverStaleElements,
  missingBrowser,
}, { project }) => {
  const defaults = {
    pageLoadStrategy: 'normal',
    isolation: 'reset',
    recoverStaleElements: true,
    missingBrowser: 'fail',
  };
  const set = { gridUrl, capabilities, driverPath, pageLoadStrategy, isolation, recoverStaleElements, missingBrowser };
  const byProject = Object.entries(project.use).filter(([name]) => name in set);
  expect(set).toEqual({ ...defaults, ...Object.fromEntries(byProject) });
});

test('each entry of a released locator file finds its element', async ({ page, show }) => {
  await show(`<h1>Shop</h1><h2>Teas</h2><h2>Teas of India</h2>
    <form><p id=search>search</p><button name=query>query</button><button id=find>Find</button></form>
    <p class="big price">price</p><p data-testid=total>total</p><p title="a==b">titled</p>
    <ul><li data-tea="O'Neil">first<li>second</ul><a href=/>All teas</a> <a href=/>Your basket</a>
    <label for=count>Quantity</label><textarea id=count>3</textarea><p>Sign in<p>Sign in later<p>Hello {name}`);
  const texts = {
    'by id': 'search',
    'by name': 'query',
    'by class': 'price',
    'by tag': 'Shop',
    'by css': 'Find',
    'by xpath': 'first',
    'by position': 'second',
    'by link': 'All teas',
    'by part of a link': 'Your basket',
    'by test id': 'total',
    'by role': 'Teas',
    'by label': '3',
    'by text': 'Sign in',
    'as Selenium spells it': 'titled',
    'with braces': 'Hello {name}',
    搜索按钮: 'Find',
  };
  const values: Record<string, object> = { 'by xpath': { tea: "O'Neil" }, 'by position': { n: 2 } };
  const file = loadLocators(releasedPath('0.1.0', 'locators.yaml'));
  expect(file.names).toEqual(Object.keys(texts));
  for (const [name, text] of Object.entries(texts))
    await expect(page.locator(file.get(name as never, values[name] as never)), name).toHaveText([text]);
});

const signedIn = test.extend({
  storageState: async ({ site }, use, testInfo) => {
    // An origin holds a port, and the site's is not the one that the file was saved on.
    const path = testInfo.outputPath('state.json');
    writeFileSync(
      path,
      releasedFile('0.1.0', 'storage-state.json').replaceAll(':4100', `:${new URL(site.origin).port}`),
    );
    await use(path);
  },
});

signedIn('a released storage state gives each origin its cookies and its storage', async ({ page, context, site }) => {
  const seenOn = async (origin: string) => {
    await page.goto(`${origin}/account`);
    return page.evaluate(() => ({ cookie: document.cookie, storage: { ...localStorage } }));
  };
  site.html('/account', '');
  expect(await seenOn(site.origin)).toEqual({
    cookie: 'theme=dark',
    storage: { empty: '', basket: '["緑茶","Earl \\"Grey\\""]' },
  });
  expect(await seenOn(site.otherOrigin)).toEqual({ cookie: 'visit=2', storage: { note: 'two\nlines' } });
  const { cookies } = JSON.parse(releasedFile('0.1.0', 'storage-state.json'));
  const found = await context.cookies();
  expect(found).toHaveLength(cookies.length);
  expect(found).toEqual(expect.arrayContaining(cookies));
});

test('a state of 0.2.0 gives back its databases and private files, and is saved again whole', async ({
  browser,
  site,
}, testInfo) => {
  const saved = releasedFile('0.2.0', 'storage-state.json').replaceAll(':4177', `:${new URL(site.origin).port}`);
  writeFileSync(testInfo.outputPath('state.json'), saved);
  const context = await browser.newContext({ storageState: testInfo.outputPath('state.json') });
  const page = await context.newPage();
  await page.goto(site.html('/account', ''));
  const seen = await page.evaluate(async () => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('shop'));
    const store = (name: string) => database.transaction(name).objectStore(name);
    const { at, bytes, counts, total } = await result(store('orders').get(1));
    const tea = await result(store('teas').index('byName').get('緑茶'));
    database.close();
    const notes = await (await navigator.storage.getDirectory()).getDirectoryHandle('notes');
    const note = await (await (await notes.getFileHandle('茶.txt')).getFile()).text();
    const order = [at.toISOString(), [...bytes], counts.get('Assam'), total];
    return { cookie: document.cookie, basket: localStorage.basket, order, tea, note };
  });
  expect(seen).toEqual({
    cookie: 'theme=dark',
    basket: '["緑茶"]',
    order: ['2030-01-02T00:00:00.000Z', [0, 200], 2, 12n],
    tea: { id: 1, name: '緑茶' },
    note: 'two\nlines',
  });

  const { cookies, origins } = JSON.parse(saved);
  const again = await context.storageState({ indexedDB: true, opfs: true });
  expect(again.cookies).toEqual(
    expect.arrayContaining(cookies.map((cookie: never) => expect.objectContaining(cookie))),
  );
  for (const origin of origins) {
    const localStorage = expect.arrayContaining(origin.localStorage);
    expect(again.origins).toContainEqual({ ...origin, localStorage });
  }
  await context.close();
});

for (const file of ['shop.har', 'shop.har.zip']) {
  test(`${file} of 0.2.0 is replayed without its server`, async ({ page }) => {
    await page.routeFromHAR(releasedPath('0.2.0', file));
    await page.goto('http://127.0.0.1:4177/start');
    const seen = await page.evaluate(async () => {
      const replies = await Promise.all(['milk', '緑茶'].map((body) => fetch('/order', { method: 'POST', body })));
      const orders = await Promise.all(replies.map(async (reply) => `${reply.status} ${await reply.text()}`));
      const bytes = [...new Uint8Array(await (await fetch('/bytes')).arrayBuffer())];
      return { path: location.pathname, title: document.title, cookie: document.cookie, orders, bytes };
    });
    expect(seen).toEqual({
      path: '/shop',
      title: 'Shop',
      cookie: 'who=ann',
      orders: ['201 one milk', '201 one 緑茶'],
      bytes: [0, 200, 255],
    });
  });
}
