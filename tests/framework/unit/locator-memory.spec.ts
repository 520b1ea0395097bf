// The locator memory's store, its masks, and the parts of the matcher that need no page.
import { expect, test } from '@playwright/test';
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { internal } from '../support/internals';

const { absorbResults, readBreaks, readMemory, remember, writeResults } = internal('memory/store.js');
const { cleanUrl, TOKENS, TypedValues } = internal('memory/privacy.js');

const button = (name: string) => ({ kind: 'action', tag: 'button', role: 'button', name, text: name });

function passed(title: string, time: number, name = 'Save', code = "locator('#save')") {
  const page = { url: '/edit', title: 'Edit', headings: [], controls: [name] };
  const sighting = { page, count: 1, elements: [button(name)], neighbours: [button('Cancel')] };
  const links = [{ code, form: 'call', site: { file: 'pages/edit.ts', line: 3, column: 9 }, callers: [] }];
  return {
    test: { file: 'tests/edit.spec.ts', line: 1, titles: [title], project: 'chrome' },
    time,
    locators: [{ via: 'page', links, purposes: ['act'], matches: [{ nth: 0, sighting }, { nth: 2 }] }],
  };
}

const folder = (name = 'history') => test.info().outputPath(name);
const filesOf = (history: string) =>
  readdirSync(join(history, 'locators')).map((name) => join(history, 'locators', name));

test('the files of shards are joined, and the newest record of each test counts', () => {
  const [first, second, newer] = [passed('one', 1), passed('two', 2), passed('one', 3, 'Store')];
  remember(folder(), [newer]);
  remember(folder('shard'), [first, second]);
  cpSync(folder('shard'), folder(), { recursive: true });
  expect(readMemory(folder()).tests).toEqual([newer, second]);
  remember(folder(), [passed('three', 4)]);
  expect(filesOf(folder())).toHaveLength(1);
  expect(readMemory(folder()).tests).toHaveLength(3);
});

test('a test is recalled wherever its lines are, by the use that it has reached, and with a secret masked', () => {
  remember(folder(), [passed('one', 1, 'Save', "locator('#id_***')")]);
  const ref = { ...passed('one', 1).test, line: 90, project: 'firefox' };
  const recall = (nth: number) => readMemory(folder()).recall(ref, "page\nlocator('#id_password')", nth);
  expect([0, 1, 2].map((nth) => recall(nth).here?.elements[0].name)).toEqual(['Save', 'Save', undefined]);
});

test('above the size limit, the tests that passed longest ago are forgotten', () => {
  const tests = Array.from({ length: 50 }, (_, time) => passed(`test ${time}`, time, `Knöpfchen ${time}`));
  remember(folder(), tests, 5000);
  const kept = readMemory(folder()).tests;
  expect(statSync(filesOf(folder())[0]).size).toBeLessThanOrEqual(5000);
  expect(kept.length).toBeGreaterThan(5);
  expect(kept).toEqual(tests.toReversed().slice(0, kept.length));
});

test('a file that an editor or Git has saved again reads the same, and a damaged one is left out', () => {
  remember(folder(), [passed('one', 1)]);
  const [path] = filesOf(folder());
  const stored = JSON.parse(readFileSync(path, 'utf8'));
  writeFileSync(path, `\uFEFF${JSON.stringify(stored, null, 2).replaceAll('\n', '\r\n')}\r\n`);
  const damaged = ['', '{"version": 1, "tests": [', 'null', JSON.stringify({ ...stored, elements: [] })];
  for (const [index, text] of damaged.entries()) writeFileSync(join(folder(), `locators/${index}.json`), text);
  expect(readMemory(folder()).tests).toEqual([passed('one', 1)]);
});

test('a file of a newer version is refused and left as it is', () => {
  mkdirSync(join(folder(), 'locators'), { recursive: true });
  writeFileSync(join(folder(), 'locators/new.json'), '{"version": 2}');
  expect(() => remember(folder(), [passed('one', 1)])).toThrow(/new.json has format version 2.*Upgrade Drivewright/);
  expect(filesOf(folder()).map((path) => readFileSync(path, 'utf8'))).toEqual(['{"version": 2}']);
});

test("the results of several jobs carry each one's memory and breaks", () => {
  writeResults(folder('linux'), 'a', [passed('one', 1)], [{ locator: "locator('#a')" }]);
  writeResults(folder('windows'), 'b', [passed('two', 2)], [{ locator: "locator('#b')" }]);
  const results = [folder('linux'), folder('windows')];
  absorbResults(results, folder());
  expect(readMemory(folder()).uses()).toMatchObject([{ tests: [{ titles: ['two'] }, { titles: ['one'] }] }]);
  expect(readBreaks(results)).toEqual([{ locator: "locator('#a')" }, { locator: "locator('#b')" }]);
});

test('an address keeps its route and loses all that may be a token', () => {
  const cleaned = {
    'https://ann:pw@shop.test:8080/orders/12/edit': '/orders/12/edit',
    '/app#/users/7': '/app#/users/7',
    '/list?page=2&api_key=abc': '/list?page=~d473&api_key=',
    '/cb#access_token=abc&state=x': '/cb#access_token=&state=~2d71',
    '/cart;jsessionid=AB12': '/cart;jsessionid=',
    '/reset/Mg/x7': '/reset/Mg/{token}',
    '/f/123e4567-e89b-12d3-a456-426614174000': '/f/{token}',
    '/s/eyJhbGciOiJIUzI1NiJ9': '/s/{token}',
    '/docs/operations-books-addBook': '/docs/operations-books-addBook',
    'mailto:ann@shop.test': 'mailto:',
  };
  expect(Object.fromEntries(Object.keys(cleaned).map((url) => [url, cleanUrl(url)]))).toEqual(cleaned);
  const attributes = { id: 'orderConfirmationDetailsPanel', onclick: "go('/a?t=abcdef')", 'data-session': 'x' };
  expect(TOKENS.element({ ...button('Go'), attributes }).attributes).toEqual({
    id: 'orderConfirmationDetailsPanel',
    onclick: "go('/a?t=~bef5')",
  });
});

test('a typed value is masked in any case and where it is cut short, but not inside another word', () => {
  const { mask } = new TypedValues().with('tea').with('A long note about nothing\uE007').with('x');
  expect(['Tea, x', 'steam #tea-list', 'Re: a long note ab…'].map(mask)).toEqual([
    '{typed 1}, x',
    'steam #tea-list',
    'Re: {typed 2}…',
  ]);
});

test('a state is read from classes, pseudo-classes and options, and not from names or colours', () => {
  const { statesAskedBy } = internal('memory/match/states.js');
  expect(statesAskedBy("locator('li.todo.completed')", false)).toEqual(['completed']);
  expect(statesAskedBy("locator('input:checked')", true)).toEqual(['checked']);
  expect(statesAskedBy("getByRole('tab', { name: 'Open', selected: true })", true)).toEqual(['active']);
  expect(statesAskedBy("By.className('alert-danger')", false)).toEqual(['error']);
  for (const code of [
    "locator('#open-orders')",
    "locator('.btn-danger')",
    "locator('.open-dialog')",
    "getByText('Done')",
  ])
    expect(statesAskedBy(code, true), code).toEqual([]);
});
