import AxeBuilder from '@axe-core/playwright';
import axe from 'axe-core';
import type { Frame } from '@playwright/test';
import { busyFor, expect, needsBidi, refuses, test } from './subject';

const form = `<title>Form</title><input><button onclick="this.textContent += '!'">Go</button>`;
const pathOf = (frame: Frame) => new URL(frame.url()).pathname;

test('a page lists its frames, by name and by URL', async ({ page, show, site }) => {
  needsBidi('a list of frames');
  site.html('/inner', form);
  site.html('/middle', '<iframe name=inner src=/inner></iframe>');
  await show(`<iframe name=middle src=${site.otherOrigin}/middle style="margin:900px 50px"></iframe>
    <iframe id=inline srcdoc="<p>Inline"></iframe>`);
  const [middle, inner] = [page.frame('middle')!, page.frame({ url: /inner$/ })!];
  expect(
    page
      .frames()
      .map((frame) => frame.name())
      .sort(),
  ).toEqual(['', 'inline', 'inner', 'middle']);
  expect([page.frame('none'), page.mainFrame().parentFrame(), page.frame('inline')!.url()]).toEqual([
    null,
    null,
    'about:srcdoc',
  ]);
  expect([inner.parentFrame() === middle, middle.childFrames()[0] === inner, inner.page() === page]).not.toContain(
    false,
  );
  await inner.click('button');
  await inner.getByRole('textbox').pressSequentially('tea');
  await expect(inner.locator('body').filter({ has: inner.getByText('Go!') })).toBeVisible();
  await expect(middle.frameLocator('iframe').locator('input')).toHaveValue('tea');
  expect(await inner.locator('input').boundingBox()).toEqual(
    await page.frameLocator('[name=middle]').frameLocator('iframe').locator('input').boundingBox(),
  );
  expect(await (await middle.frameElement()).getAttribute('name')).toBe('middle');
});

test('handles lead into a frame and out of it, until it is detached', async ({ page, show, site }) => {
  await show(`<p>Top</p><iframe src=${site.html('/inner', form)}></iframe>`);
  const element = (await page.$('iframe'))!;
  const frame = (await element.contentFrame())!;
  expect([pathOf(frame), await frame.title(), await frame.evaluate('location.pathname')]).toEqual([
    '/inner',
    'Form',
    '/inner',
  ]);
  expect(await (await page.$('p'))!.contentFrame()).toBeNull();
  const button = await frame.waitForSelector('button');
  await button.click();
  expect(await page.evaluate((node) => node.textContent, button)).toBe('Go!');
  expect((await button.ownerFrame()) === frame).toBe(true);
  expect(await element.evaluate((node, other) => node === other, await frame.frameElement())).toBe(true);
  await refuses(
    page.evaluate((value) => value, await frame.evaluateHandle('({})')),
    'only in the context',
  );
  await frame.setContent('<h1>New</h1>');
  expect([await frame.innerText('h1'), await page.innerText('p')]).toEqual(['New', 'Top']);

  const waiting = refuses(frame.waitForSelector('table'), /detached/i);
  await element.evaluate((node) => node.remove());
  await waiting;
  expect(frame.isDetached()).toBe(true);
  await refuses(frame.evaluate('1'), /detached/i);
  await refuses(frame.click('h1'), /detached/i);
});

test('frames report coming, navigating and going, and own their requests', async ({ page, show, site }) => {
  needsBidi('events');
  for (const name of ['one', 'two', 'three']) site.html(`/${name}`, `<a href=/three>${name}</a>`);
  await show('<p>Top</p>');
  const events: string[] = [];
  page.on('frameattached', () => events.push('attached'));
  page.on('framenavigated', (frame) => events.push(`${frame.name()} ${pathOf(frame)}`));
  page.on('framedetached', (frame) => events.push(`detached ${frame.name()}`));
  const [frame, request] = await Promise.all([
    page.waitForEvent('framenavigated', (each) => each.name() === 'pay'),
    page.waitForRequest('**/one'),
    page.evaluate(`document.body.innerHTML = '<iframe name=pay src=/one></iframe>'`),
  ]);
  expect(request.frame() === frame).toBe(true);

  const response = (await frame.goto(`${site.otherOrigin}/two`))!;
  expect([response.status(), response.frame() === frame, await frame.innerText('a')]).toEqual([200, true, 'two']);
  const [next] = await Promise.all([frame.waitForNavigation(), frame.click('a')]);
  expect(next!.url()).toBe(`${site.otherOrigin}/three`);
  await frame.waitForURL('**/three');
  await frame.waitForLoadState();
  expect((await page.goto(`${site.origin}/one`))!.frame() === page.mainFrame()).toBe(true);
  expect(events).toEqual(['attached', 'pay /one', 'pay /two', 'pay /three', 'detached pay', ' /one']);
  expect(page.frames()).toHaveLength(1);
});

test('a frame goes to another site while it is still busy with its last document', async ({ page, show, site }) => {
  needsBidi('events');
  for (const name of ['one', 'two']) site.html(`/${name}`, `<p>${name}</p>`);
  await page.addInitScript(`${busyFor} if (location.pathname === '/one') busyFor(700);`);
  await show('<p>Top</p>');
  const [frame] = await Promise.all([
    page.waitForEvent('framenavigated'),
    page.evaluate(`document.body.innerHTML = '<iframe src=/one></iframe>'`),
  ]);
  await frame.goto(`${site.otherOrigin}/two`);
  expect(await frame.innerText('p')).toBe('two');
});

test('a whole library runs in the page and in each of its frames, and leaves nothing else behind', async ({
  page,
  show,
  site,
}) => {
  test.slow();
  site.html('/inner', 'Inner');
  await show(`<iframe src=/inner></iframe><iframe src=${site.otherOrigin}/inner></iframe>`);
  const inner = await Promise.all((await page.$$('iframe')).map((element) => element.contentFrame()));
  for (const frame of [page.mainFrame(), ...inner]) {
    const names = async () => (await frame!.evaluate(() => Object.keys(window))).filter((name) => name.includes('-'));
    expect(await frame!.evaluate(`${axe.source}; axe.version`)).toBe(axe.version);
    expect(await names()).toEqual([]);
  }
});

test('@axe-core/playwright finds faults in the page and in a frame of another site', async ({ page, show, site }) => {
  test.slow();
  // The builder leaves out a frame that takes over a second to run the library, so these pages bring it themselves.
  site.route('/axe.js', (_request, response) =>
    response
      .writeHead(200, { 'content-type': 'text/javascript; charset=utf-8', 'access-control-allow-origin': '*' })
      .end(axe.source),
  );
  const library = '<script src=/axe.js></script>';
  site.html('/inner', `${library}<img id=inner src=/none.png>`);
  await show(`${library}<img id=outer src=/none.png><iframe title=Inner src=${site.otherOrigin}/inner></iframe>`);
  const axeSource = `window.axe ? 0 : fetch('${site.origin}/axe.js').then((reply) => reply.text()).then((text) => void (0, eval)(text))`;
  const { violations } = await new AxeBuilder({ page, axeSource }).withRules('image-alt').analyze();
  expect(violations.flatMap(({ nodes }) => nodes.map(({ target }) => target))).toEqual([
    ['#outer'],
    ['iframe', '#inner'],
  ]);
});

test("a frame's navigation has a body, with nobody listening", async ({ page, show, site }) => {
  needsBidi('there are no responses');
  await show('<iframe></iframe>');
  const response = await page.frames()[1]!.goto(site.html('/tea', 'Assam'));
  expect(await response!.text()).toBe('<!doctype html>Assam');
});

test('each frame of nested framesets reports one navigation, blank frames too', async ({ page, site }) => {
  needsBidi('there are no frame events');
  site.html('/leaf', 'Leaf');
  const navigated: string[] = [];
  page.on('framenavigated', (frame) => navigated.push(`${frame.name()} ${frame.url().replace(site.origin, '')}`));
  const inner = '<frameset cols="*,*"><frame name=a src=/leaf><frame name=b src=about:blank></frameset>';
  await page.goto(site.html('/', `<frameset rows="*,*">${inner}<frame name=c></frameset>`));
  await expect.poll(() => navigated.toSorted()).toEqual([' /', 'a /leaf', 'b about:blank', 'c about:blank']);
});
