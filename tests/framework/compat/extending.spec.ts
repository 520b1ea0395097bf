// What a suite adds to its pages: bindings, selector engines, and workers that it talks to.
import { expect, finds, needsBidi, refuses, test } from './subject';

test('a binding knows who called it, and can answer with a handle', async ({ page, context, show, site }) => {
  needsBidi('exposed functions');
  await context.exposeBinding('whoAmI', (source, end: string) => {
    return [source.context === context, source.page === page, source.frame.name() + end];
  });
  await page.exposeBinding('body', ({ frame }) => frame.$('body'));
  await show(`<iframe name=inner src=${site.html('/inner', '<body id=inside>')}></iframe>`);
  expect(await page.evaluate(`whoAmI('!')`)).toEqual([true, true, '!']);
  expect(await page.frame('inner')!.evaluate(`whoAmI('?')`)).toEqual([true, true, 'inner?']);
  expect(await page.frame('inner')!.evaluate('body().then(({ id }) => id)')).toBe('inside');
  await refuses(page.exposeBinding('body', String), 'already registered');
});

test('an init script runs once for each document, also when the site changes', async ({ page, site }) => {
  needsBidi('exposed functions');
  const heard: string[] = [];
  await page.exposeFunction('tell', (url: string) => heard.push(url));
  await page.addInitScript('tell(location.href)');
  site.html('/once', '<p>Tea</p>');
  const urls = [`${site.origin}/once`, `${site.otherOrigin}/once`];
  for (const [index, url] of urls.entries()) {
    await page.goto(url);
    await expect.poll(() => heard).toEqual(urls.slice(0, index + 1));
  }
});

test("an init script runs in a new tab's blank page", async ({ context }) => {
  needsBidi('init scripts');
  await context.addInitScript('window.mark = 1');
  expect(await (await context.newPage()).evaluate('window.mark')).toBe(1);
});

test('with exposeFunctions, the page calls the functions in an argument', async ({ page, show }) => {
  needsBidi('exposed functions');
  const heard: string[] = [];
  const hear = (text: string) => Promise.resolve(heard.push(text));
  await page.addInitScript((tell) => tell('loading'), hear, { exposeFunctions: true });
  await show('<p>Tea</p>');
  await expect.poll(() => heard).toEqual(['loading']);
  expect(await page.evaluate(({ tell }) => tell('page'), { tell: hear }, { exposeFunctions: true })).toBe(2);
  await page.locator('p').evaluate((element, tell) => tell(element.innerHTML), hear, { exposeFunctions: true });
  expect(heard).toEqual(['loading', 'page', 'Tea']);
  await refuses(page.evaluate(String, hear), /function|serialize/);
});

test('custom selector engines find, in the page or apart from it', async ({ playwright, page, show, noted }) => {
  const { selectors } = playwright;
  const [marked, apart] = ['marked', 'apart'].map((name) => `${name}-${test.info().repeatEachIndex}`) as [
    string,
    string,
  ];
  const engine = () => ({
    queryAll: (root: Element, mark: string) =>
      [...root.querySelectorAll('*')].filter((element) => (Reflect.get(element, 'mark') ?? element.id) === mark),
  });
  await selectors.register(marked, engine);
  await selectors.register(apart, { content: `(${String(engine)})()` }, { contentScript: true });
  await refuses(selectors.register(marked, engine), 'already registered');
  await show(
    `<main id=m><button id=a data-qa=go onclick="note('a')">A</button></main><script>$('#a').mark = 'own'</script>`,
  );
  await finds(
    [page.locator(`${marked}=own`), 'a'],
    [page.locator(`main >> ${marked}=own`), 'a'],
    [page.locator('main', { has: page.locator(`${marked}=own`) }), 'm'],
    [page.locator(`${apart}=m`), 'm'],
  );
  await page.click(`${marked}=own`);
  await noted('a');
  await refuses(page.click('unknown=own'), /unknown/i);
  selectors.setTestIdAttribute('data-qa');
  await finds([page.getByTestId('go'), 'a']);
});

test('setTestIdAttribute does not outlast its test', async ({ page, show }) => {
  await show('<p id=a data-testid=go></p><p id=b data-qa=go></p>');
  await finds([page.getByTestId('go'), 'a']);
});

test('workers come, log, run scripts and go', async ({ page, show, site, browserName }) => {
  needsBidi('workers');
  site.route('/worker.js', (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end('onmessage = ({ data }) => console.log(data)'),
  );
  await show('<p>Tea</p>');
  const start = async () =>
    (await Promise.all([page.waitForEvent('worker'), page.evaluate(`void (worker = new Worker('/worker.js'))`)]))[0];
  const worker = await start();
  expect([worker.url(), page.workers()[0] === worker]).toEqual([`${site.origin}/worker.js`, true]);
  const [message] = await Promise.all([worker.waitForEvent('console'), page.evaluate(`worker.postMessage('hot')`)]);
  expect([message.text(), message.worker() === worker]).toEqual(['hot', true]);
  const [own] = await Promise.all([page.waitForEvent('console'), page.evaluate('console.log(1)')]);
  expect(own.worker()).toBeNull();

  if (browserName === 'firefox') await refuses(worker.evaluate('1'), 'in a worker in Firefox');
  else {
    const pot = await worker.evaluateHandle((cups) => ({ cups, path: location.pathname }), 2);
    expect(await worker.evaluate((value) => value, pot)).toEqual({ cups: 2, path: '/worker.js' });
    await refuses(worker.evaluate('nothing'), 'nothing is not defined');
  }
  await Promise.all([worker.waitForEvent('close'), page.evaluate('worker.terminate()')]);
  await refuses(worker.evaluate('1'), 'closed');
  await Promise.all([(await start()).waitForEvent('close'), page.reload()]);
  expect(page.workers()).toEqual([]);
});

test('prependListener goes before the listeners that are there', async ({ page, context }) => {
  const order: string[] = [];
  context.on('page', () => order.push('context')).prependListener('page', () => order.push('context first'));
  const other = await context.newPage();
  other.on('close', () => order.push('page')).prependListener('close', () => order.push('page first'));
  await other.close();
  expect([order, page.isClosed()]).toEqual([['context first', 'context', 'page first', 'page'], false]);
});
