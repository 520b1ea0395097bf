// How `drivewright record` tells what a step has caused, and how it keeps passwords out of code.
import { expect, test } from '@playwright/test';
import { internal } from '../support/internals';

const { Timeline } = internal('upkeep/record/timeline.js');
const { Passwords } = internal('upkeep/record/passwords.js');
const { awaitedRequest } = internal('upkeep/record/waits.js');

const SHOP = 'https://www.shop.test';

function start() {
  let [now, count] = [0, 0];
  const timeline = new Timeline(() => now);
  const arrive = (path: string, how = 'push', isByPage = false) =>
    timeline.arrive(0, { url: SHOP + path, how, isNewDocument: true, isByPage });
  const click = (tab = 0) =>
    timeline.add(tab, { id: `${++count}`, action: { kind: 'click', modifiers: [] }, page: { url: SHOP } });
  const fetch = (url: string, method = 'GET') => {
    const request = timeline.request(0, method, url);
    return () => request && timeline.answer(0, request);
  };
  arrive('/');
  return { timeline, arrive, click, fetch, wait: (ms: number) => (now += ms) };
}

test('a replay waits only for a request that the step caused and the tester waited for', () => {
  const { timeline, click, fetch, wait } = start();
  wait(9000);
  fetch(`${SHOP}/poll`)();
  const save = click();
  const answer = fetch('https://api.shop.test/teas', 'POST');
  wait(2000);
  answer();
  fetch(`${SHOP}/list`)();
  fetch(`${SHOP}/poll`)();
  fetch('https://statistics.test/hit')();
  wait(3000);
  fetch(`${SHOP}/much-later`)();
  const hasty = click();
  const late = fetch(`${SHOP}/slow`);
  click();
  late();
  expect(awaitedRequest(save, timeline.background).url).toBe(`${SHOP}/list`);
  expect(awaitedRequest(hasty, timeline.background)).toBeUndefined();
});

test("the browser's own buttons are steps, and a page's navigations are not", () => {
  const { timeline, arrive, click } = start();
  click();
  arrive('/a', 'push', true);
  timeline.beginNavigation(0, `${SHOP}/typed`);
  arrive('/redirected');
  arrive('/', 'traverse');
  arrive('/a', 'traverse');
  timeline.leave(0, { isDirect: false });
  arrive('/a', 'reload');
  arrive('/unknown', 'traverse');
  expect(timeline.steps.map(({ action }: { action: object }) => Object.values(action).slice(0, 2).join(' '))).toEqual([
    `goto ${SHOP}/`,
    'click ',
    `goto ${SHOP}/typed`,
    'traverse -2',
    'traverse 1',
    `goto ${SHOP}/unknown`,
  ]);
});

test('a popup that closes long after its last step was closed by the tester', () => {
  const { timeline, click, wait } = start();
  for (const [tab, ms] of [
    [1, 100],
    [2, 3000],
  ] as const) {
    click(tab);
    wait(ms);
    timeline.closeTab(tab);
  }
  const [, first, second, last] = timeline.steps;
  expect([first.effects[0].kind, second.effects, last.action]).toEqual(['closed', [], { kind: 'close' }]);
});

test('a long statement is broken outside its strings', () => {
  const { wrap } = internal('upkeep/record/wrap.js');
  const text = JSON.stringify('a).b, " '.repeat(12));
  expect(wrap(`await shop.table.row({ A: ${text} }).cell('B').click();`)).toBe(
    `await shop.table\n  .row({ A: ${text} })\n  .cell('B')\n  .click();`,
  );
  expect(wrap(`await expect(shop.table).toContainRow({ A: ${text}, B: '1' });`)).toBe(
    `await expect(shop.table).toContainRow({\n  A: ${text},\n  B: '1',\n});`,
  );
  expect(wrap(`await shop.note.fill(${text});`)).toBe(`await shop.note.fill(\n  ${text},\n);`);
});

test('each password gets a variable, which stands for it in any text', () => {
  const passwords = new Passwords({ SHOP_PASSWORD: 'known-1', PASSWORD: 'another', PWD: 'a.b*`${c}' }, "'");
  passwords.add('known-1');
  passwords.add('a.b*`${c}', { kind: 'password', name: 'Password' });
  passwords.add('admin', { kind: 'password', name: 'New password' });
  expect([...passwords.variables.keys()]).toEqual(['SHOP_PASSWORD', 'PASSWORD2', 'NEW_PASSWORD']);
  expect(passwords.code('`a.b*`${c}, admin')).toBe(
    '`\\`${secret(process.env.PASSWORD2)}, ${secret(process.env.NEW_PASSWORD)}`',
  );
  expect(passwords.code('admin@shop.test')).toBe("'admin@shop.test'");
  expect(['/in?p=a.b*%60%24%7Bc%7D', '/admin/'].map((url) => passwords.areIn(url))).toEqual([true, false]);
});
