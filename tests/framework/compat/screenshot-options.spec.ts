import { pixelsAt, pngSize } from '../support/pixels';
import { expect, needsBidi, refuses, test } from './subject';

const box = '<body style="margin:0"><div style="width:40px;height:20px;background:#00f"></div>';

test('a screenshot needs no finished load', async ({ page, site }) => {
  needsBidi('the driver waits for load');
  site.route('/never', () => undefined);
  const html = `${box}Text<img src=/never><iframe src=/never></iframe>`;
  await page.goto(site.html('/', html), { waitUntil: 'domcontentloaded' });
  for (const picture of [await page.screenshot({ fullPage: true }), await page.locator('div').screenshot()])
    expect(pixelsAt(picture, 5, 5)).toEqual([[0, 0, 255]]);
});

test('a style applies in frames too, and only to the picture', async ({ page, site, show }) => {
  needsBidi('frames are not listed');
  site.html('/inner', box);
  await show(`<body style="margin:0"><iframe style="border:0" src="${site.otherOrigin}/inner"></iframe>`);
  expect(pixelsAt(await page.screenshot({ style: 'div { background: #f00 !important }' }), 5, 5)).toEqual([
    [255, 0, 0],
  ]);
  await expect(page.frameLocator('iframe').locator('div')).toHaveCSS('background-color', 'rgb(0, 0, 255)');
});

test('WebP, a transparent background, and options that make no sense', async ({ page, show, browserName }) => {
  await show(box);
  const webp = await page.screenshot({ type: 'webp' });
  expect([webp.toString('latin1', 8, 12), pixelsAt(webp, 5, 5)]).toEqual(['WEBP', [[0, 0, 255]]]);
  await refuses(page.screenshot({ type: 'jpeg', quality: 101 }), 'quality');
  await refuses(page.screenshot({ scale: 'big' as never }), 'scale');
  if (browserName !== 'chromium') return refuses(page.screenshot({ omitBackground: true }), 'omitBackground');
  const opacity = (picture: Buffer) =>
    page.evaluate(async (data) => {
      const pen = new OffscreenCanvas(100, 100).getContext('2d')!;
      pen.drawImage(await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob()), 0, 0);
      return [5, 90].map((at) => pen.getImageData(at, at, 1, 1).data[3]);
    }, picture.toString('base64'));
  expect(await opacity(await page.screenshot({ omitBackground: true }))).toEqual([255, 0]);
  expect(await opacity(await page.screenshot())).toEqual([255, 255]);
});

test.describe('on a dense screen', () => {
  test.use({ deviceScaleFactor: 2, viewport: { width: 600, height: 400 } });
  test.beforeAll(() => needsBidi('the scale cannot be set'));

  test("scale: 'css' gives one pixel for each CSS pixel", async ({ page, site }) => {
    await page.goto(
      site.html('/', box, { 'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'" }),
    );
    expect(pngSize(await page.screenshot())).toEqual({ width: 1200, height: 800 });
    expect(pngSize(await page.screenshot({ scale: 'css' }))).toEqual({ width: 600, height: 400 });
    const small = await page.locator('div').screenshot({ scale: 'css' });
    expect([pngSize(small), pixelsAt(small, 39, 19)]).toEqual([{ width: 40, height: 20 }, [[0, 0, 255]]]);
  });
});

test("the caret is hidden even against the page's important colour", async ({ page, show }) => {
  await show('<style>#field { caret-color: red !important; font-size: 40px; outline: none }</style><input id=field>');
  const unfocused = await page.screenshot();
  await page.locator('input').focus();
  expect((await page.screenshot()).equals(unfocused)).toBe(true);
});
