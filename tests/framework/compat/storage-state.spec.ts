import { expect, needsBidi, test } from './subject';

const OPEN = `const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
  const opening = indexedDB.open('shop', 3);
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore('teas', { keyPath: 'id' }).createIndex('byName', 'name', { unique: true });
    opening.result.createObjectStore('misc');
  };
  const database = await result(opening);
  const store = (name) => database.transaction(name, 'readwrite').objectStore(name);`;

const misc = [
  'o',
  'at',
  { d: '2030-01-01T00:00:00.000Z' },
  'bytes',
  { ta: { b: 'AMg=', k: 'ui8' } },
  'map',
  ['m', 1, { v: 'NaN' }],
];
const shop = {
  name: 'shop',
  version: 3,
  stores: [
    { name: 'misc', autoIncrement: false, indexes: [], records: [{ key: 'k', valueEncoded: misc }] },
    {
      name: 'teas',
      autoIncrement: false,
      keyPath: 'id',
      indexes: [{ name: 'byName', keyPath: 'name', multiEntry: false, unique: true }],
      records: [{ value: { id: 1, name: '茶' } }],
    },
  ],
};

test('a state holds IndexedDB and private files, and can replace what is there', async ({
  page,
  context,
  show,
  site,
}, info) => {
  needsBidi('an origin that no tab shows has to be asked for a page');
  await show('');
  await page.evaluate(`(async () => { ${OPEN}
    await result(store('teas').add({ id: 1, name: '茶' }));
    await result(store('misc').add({ at: new Date('2030-01-01'), bytes: new Uint8Array([0, 200]), map: new Map([[1, NaN]]) }, 'k'));
    database.close();
    const file = await (await navigator.storage.getDirectory()).getFileHandle('note', { create: true });
    await new Blob(['tea']).stream().pipeTo(await file.createWritable());
    document.cookie = 'who=ann';
  })()`);
  expect((await context.storageState()).origins).toEqual([]);
  const [path, all] = [info.outputPath('state.json'), { indexedDB: true, opfs: true }];
  const saved = await context.storageState({ path, ...all });
  const opfs = [{ path: 'note', type: 'file', base64: btoa('tea') }];
  expect(saved.origins).toEqual([{ origin: site.origin, localStorage: [], indexedDB: [shop], opfs }]);

  const other = { origin: site.otherOrigin, localStorage: [{ name: 'who', value: 'bob' }], indexedDB: [shop], opfs };
  await context.setStorageState({
    cookies: [],
    origins: [other, { origin: site.origin, localStorage: [], opfs: [] } as never],
  });
  expect(await page.evaluate(async () => [document.cookie, await indexedDB.databases()])).toEqual(['', []]);
  expect((await context.storageState(all)).origins).toEqual([other]);
  await context.setStorageState(path);
  expect(await context.storageState({ indexedDB: true })).toEqual({
    ...saved,
    origins: [{ ...saved.origins[0], opfs: undefined }],
  });
  const read = `(async () => { ${OPEN}
    const { at, bytes, map } = await result(store('misc').get('k'));
    return [at.getUTCFullYear(), bytes[1], map.get(1), await result(store('teas').index('byName').getKey('茶'))];
  })()`;
  expect(await page.evaluate(read)).toEqual([2030, 200, NaN, 1]);
});

test("a cookie for a URL gets the path of that URL's folder", async ({ page, context, site }) => {
  await page.goto(site.html('/shop/basket', 'Basket'));
  await context.addCookies([{ name: 'tea', value: '1', url: page.url() }]);
  expect(await context.cookies(`${site.origin}/shop`)).toMatchObject([{ name: 'tea', path: '/shop' }]);
});

test.describe('with a stored state', () => {
  const localStorage = [{ name: 'token', value: 'stored' }];
  test.use({ storageState: ({ site }, use) => use({ cookies: [], origins: [{ origin: site.origin, localStorage }] }) });

  test('the page shows no trace of how it was stored', async ({ page, site }) => {
    needsBidi('an origin that no tab shows has to be asked for a page');
    expect(await page.evaluate(() => [location.href, window.origin])).toEqual(['about:blank', 'null']);
    await page.goBack();
    expect(page.url()).toBe('about:blank');
    expect(site.requests).toEqual([]);
    await page.goto(site.html('/', ''));
    expect(await page.evaluate(() => window.localStorage.token)).toBe('stored');
  });
});
