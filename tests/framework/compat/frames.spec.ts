import type { BrowserContext } from '@playwright/test';
import type { Site } from '../support/site';
import { briefly, cover, expect, needsBidi, refuses, test, timesOut } from './subject';

const form = (name: string) => `<body style="margin:0"><h1>${name}</h1><input>
  <button onclick="this.textContent += '!'" style="position:absolute;left:20px;top:100px;width:80px;height:30px">Go</button>`;

test('frameLocator, contentFrame and owner lead in and out of a frame', async ({ page, show, site }) => {
  site.html('/inner', form('Inner'));
  await show(`${form('Outer')}<main><iframe id=pay src=/inner style="margin-left:200px"></iframe></main>`);
  const frame = page.frameLocator('#pay');
  await frame.getByRole('textbox').fill('card');
  await page.locator('#pay').contentFrame().getByRole('textbox').pressSequentially('s');
  await page.locator('main').frameLocator('iframe').getByText('Go').click();
  await expect(frame.locator('input')).toHaveValue('cards');
  await expect(frame.getByRole('button')).toHaveText('Go!');
  await expect(page.getByRole('button')).toHaveText('Go');
  await expect(frame.owner()).toHaveId('pay');
  expect(await frame.locator('h1').evaluate(() => location.pathname)).toBe('/inner');
  expect(await page.evaluate(() => location.pathname)).toBe('/');
});

test('nested frames from other sites, far down the page', async ({ page, show, site }) => {
  const frame = (url: string, top: number, size: number) =>
    `<iframe src=${url} style="position:absolute;left:30px;top:${top}px;border:0" width=${size} height=${size}></iframe>`;
  site.html('/middle', frame(site.html('/inner', form('Inner')), 40, 200));
  await show(frame(`${site.otherOrigin}/middle`, 2000, 400));
  const inner = page.frameLocator('iframe').frameLocator('iframe');
  await inner.getByRole('button').click();
  await inner.getByRole('textbox').fill('deep');
  await inner.getByRole('textbox').press('Backspace');
  await expect(inner.getByRole('button')).toHaveText('Go!');
  await expect(inner.getByRole('textbox')).toHaveValue('dee');
});

test("a frame's border and padding count in boxes and clicks", async ({ page, show, site }) => {
  const url = site.html('/inner', form('Inner'));
  await show(`<iframe src=${url} style="position:absolute;left:30px;top:40px;border:5px solid;padding:3px"></iframe>`);
  const button = page.frameLocator('iframe').getByRole('button');
  expect(await button.boundingBox()).toEqual({ x: 58, y: 148, width: 80, height: 30 });
  await button.click({ position: { x: 2, y: 2 } });
  await expect(button).toHaveText('Go!');
});

test('a locator waits for its frame to arrive and to be replaced', async ({ page, show, site }) => {
  for (const name of ['One', 'Two']) site.html(`/${name}`, form(name));
  await show(`<main></main><script>later(() => ($('main').innerHTML = '<iframe src=/One></iframe>'))</script>`);
  const heading = page.frameLocator('iframe').locator('h1');
  expect(await heading.textContent()).toBe('One');
  await page.evaluate(`later(() => ($('main').innerHTML = '<iframe srcdoc="<h1>Inline</h1>"></iframe>'))`);
  await expect(heading).toHaveText('Inline');
  await page.evaluate(`later(() => ($('main').innerHTML = '<iframe sandbox src=/Two></iframe>'))`);
  await expect(heading).toHaveText('Two');
});

test('a missing, ambiguous or false frame', async ({ page, show }) => {
  await show('<iframe srcdoc="<p>One</p>"></iframe><iframe srcdoc="<p>Two</p>"></iframe><main>Text</main>');
  const absent = page.frameLocator('#missing').locator('p');
  expect([await absent.count(), await absent.isVisible()]).toEqual([0, false]);
  await expect(absent).toBeHidden();
  await timesOut(absent.click(briefly));
  await refuses(page.frameLocator('iframe').locator('p').click(), 'strict mode violation');
  await refuses(page.frameLocator('main').locator('p').click(), /iframe/);
  await expect(page.locator('iframe').last().contentFrame().locator('p')).toHaveText('Two');
});

test('a cover in the parent blocks a click in the frame', async ({ page, show, site, noted }) => {
  await show(`<iframe src=${site.html('/inner', form('Inner'))}></iframe>${cover}`);
  const button = page.frameLocator('iframe').getByRole('button');
  await timesOut(button.click({ timeout: 600 }));
  await page.evaluate(`later(() => $('#cover').remove())`);
  await button.click();
  await expect(button).toHaveText('Go!');
  await noted();
});

test('concurrent calls each stay in their own frame', async ({ page, show, site }) => {
  for (const name of ['a', 'b']) site.html(`/${name}`, form(name));
  await show(`<h1>top</h1><iframe id=a src=/a></iframe><iframe id=b src=${site.otherOrigin}/b></iframe>`);
  const roots = { a: page.frameLocator('#a'), top: page, b: page.frameLocator('#b') };
  const order = ['a', 'top', 'b', 'top', 'b', 'a', 'a', 'b'] as const;
  expect(await Promise.all(order.map((name) => roots[name].locator('h1').textContent()))).toEqual(order);
  await Promise.all([roots.a.getByText('Go!').waitFor(), roots.a.getByRole('button').click(), page.title()]);
  await expect(roots.b.getByRole('button')).toHaveText('Go');
});

test('a click reaches a small target in scaled and rotated frames', async ({ page, site }) => {
  const frame = (path: string, transform: string) =>
    `<iframe style="margin:30px;width:380px;height:380px;transform:${transform}" src=${path}></iframe>`;
  site.html('/target', '<p style="margin:20px;width:5px;height:5px" onclick="top.clicks++"></p>');
  site.html('/middle', frame('/target', 'scale(.75)'));
  for (const transform of ['scale(.75)', 'rotate(40deg)']) {
    await page.goto(site.html('/', `<script>var clicks = 0</script>${frame('/middle', transform)}`));
    await page.frameLocator('iframe').frameLocator('iframe').locator('p').click();
    expect(await page.evaluate('clicks'), transform).toBe(1);
  }
});

test('a frame goes to another site and comes back, time after time', async ({ page, show, site }) => {
  await show('<iframe></iframe>');
  const frame = page.frameLocator('iframe');
  const origins = [site.otherOrigin, site.origin, site.otherOrigin, site.origin, site.otherOrigin];
  for (const [visit, origin] of origins.entries()) {
    site.html(`/${visit}`, form(`Visit ${visit}`));
    await page.locator('iframe').evaluate((element, url) => element.setAttribute('src', url), `${origin}/${visit}`);
    await expect(frame.getByRole('heading')).toHaveText(`Visit ${visit}`);
    await frame.getByRole('textbox').fill('card');
    await expect(frame.getByRole('textbox')).toHaveValue('card');
  }
  await frame.getByRole('button').click();
  await expect(frame.getByRole('button')).toHaveText('Go!');
});

test('a frame that leaves for another site again has its init scripts and routes', async ({ page, site }) => {
  needsBidi('there are no routes');
  await page.addInitScript('window.greeting = "Hello"');
  await page.route('**/name', (route) => route.fulfill({ body: 'Ada' }));
  const hop = (path: string, next: string) => site.html(path, `<script>location = '${next}'</script>`);
  hop('/bank', hop('/shop', `${site.otherOrigin}/receipt`));
  site.html(
    '/receipt',
    `<p></p><script>
    fetch('/name').then(async (name) => (document.querySelector('p').textContent = greeting + ' ' + (await name.text())));
  </script>`,
  );
  await page.goto(site.html('/', `<iframe src=${site.otherOrigin}/bank></iframe>`));
  await expect(page.frameLocator('iframe').locator('p')).toHaveText('Hello Ada');
});

// Chromium numbers the scripts' contexts within each process, and its driver takes one process's number for another's.
test.describe('a frame from another site, while frames come and go beside it', () => {
  const churn = `var churn = (count) => {
    while (count--) { const frame = document.body.appendChild(document.createElement('iframe')); frame.contentWindow.eval(''); frame.remove(); }
  };`;

  // A new page and a frame that has reloaded: the page's numbers are low, and will pass through those of the frame.
  async function openPayment(context: BrowserContext, site: Site) {
    const reloading = `${churn} if (!location.search) { churn(5); location.search = 'again'; }`;
    site.html(
      '/pay',
      `<body><script>${reloading}</script>${form('Pay')}<input type=file><iframe srcdoc="<p>Terms"></iframe>`,
    );
    const page = await context.newPage();
    await page.goto(site.html('/', `<iframe src=${site.otherOrigin}/pay></iframe><script>${churn}</script>`));
    const frame = page.frameLocator('iframe');
    await expect
      .poll(() =>
        frame
          .locator('html')
          .evaluate(() => location.search)
          .catch(String),
      )
      .toBe('?again');
    await expect(frame.frameLocator('iframe').locator('p')).toHaveText('Terms');
    return { page, frame };
  }

  test('takes calls after each of them', async ({ context, site }) => {
    const { page, frame } = await openPayment(context, site);
    const terms = frame.frameLocator('iframe').locator('p');
    for (let round = 0; round < 12; round++) {
      await page.evaluate('churn(1)');
      await expect(frame.getByRole('heading')).toHaveText('Pay');
      expect(await terms.evaluate(({ textContent }) => textContent)).toBe('Terms');
    }
    await frame.getByText('Go').click();
    await expect(frame.getByText('Go')).toHaveText('Go!');
  });

  // The driver sets files from a context of its own.
  test('takes files before and after', async ({ context, site }) => {
    const { page, frame } = await openPayment(context, site);
    const input = frame.locator('[type=file]');
    await input.setInputFiles(require.resolve('./subject'));
    for (let round = 0; round < 12; round++) {
      await page.evaluate('churn(1)');
      await input.setInputFiles(__filename);
    }
    await expect(input).toHaveValue(/frames\.spec\.ts$/);
  });

  test('keeps its handles, exposed functions and console', async ({ context, site }) => {
    needsBidi('there are no exposed functions or console events');
    await context.exposeFunction('double', (amount: number) => amount * 2);
    const { page, frame } = await openPayment(context, site);
    const logged: string[] = [];
    page.on('console', (message) => message.type() === 'info' && logged.push(message.text()));
    const heading = frame.getByRole('heading');
    await heading.evaluate(() => console.info('before'));
    const basket = await heading.evaluateHandle(() => ({ total: 21 }));
    await page.evaluate('churn(12)');
    await expect(heading).toHaveText('Pay');
    await basket.evaluate(async ({ total }) => console.info(await Reflect.get(window, 'double')(total)));
    await expect.poll(() => logged).toEqual(['before', '42']);
  });
});
