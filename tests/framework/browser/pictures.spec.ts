// A picture shows the part of the page that was asked for, whatever the page's direction and styles. Playwright 1.66 gets
// most of these wrong, so they are no comparison.
import { pixelsAt, pngSize } from '../support/pixels';
import { expect, test } from '../support/browser-test';
import { coreOf, internal } from '../support/internals';

test.use({ viewport: { width: 400, height: 300 } });

const [RED, GREEN, BLUE, WHITE] = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]]; // prettier-ignore
const [MASK, OUTLINE] = [[255, 0, 255], [255, 0, 64]]; // prettier-ignore
const at = (picture: Buffer, x: number, y: number) => pixelsAt(picture, x, y)[0];

const square = (id: string, color: string, right: number) =>
  `<div id=${id} style="position: absolute; top: 50px; right: ${right}px; width: 100px; height: 100px; background: ${color}"></div>`;
/** It is 1,000 px wide and begins at the right with red. Green is out of view, and blue is at the far left. */
const wide = (root = 'dir=rtl') => `<html ${root}><body style="margin: 0"><style>
    html { scrollbar-width: none }
    ::backdrop { background: #000 !important }
    html > :not(body, head), :not(:defined) { display: none !important }
    html > ::before { content: ''; position: fixed; inset: 0; background: #000 }
    body::before { display: none }
  </style>${square('first', 'red', 0)}${square('middle', 'lime', 500)}${square('last', 'blue', 900)}`;

test('a right-to-left page that fits its viewport is pictured in place', async ({ page, show }) => {
  await show(`<html dir=rtl><body style="margin: 0"><div style="width: 100px; height: 100px; background: red"></div>`);
  const picture = await page.screenshot({ fullPage: true });
  expect([at(picture, 295, 5), at(picture, 305, 5), at(picture, 395, 5)]).toEqual([WHITE, RED, RED]);
});

for (const root of ['dir=rtl', 'style="writing-mode: vertical-rl"']) {
  test(`a page that overflows to the left is pictured whole and in parts: ${root}`, async ({ page, show }) => {
    await show(wide(root));
    expect(at(await page.screenshot(), 350, 100)).toEqual(RED);
    expect(at(await page.screenshot({ clip: { x: 290, y: 90, width: 20, height: 20 } }), 15, 5)).toEqual(RED);

    const whole = await page.screenshot({ fullPage: true });
    expect(pngSize(whole)).toEqual({ width: 1000, height: 300 });
    expect([50, 450, 950].map((x) => at(whole, x, 100))).toEqual([BLUE, GREEN, RED]);

    await page.evaluate(() => scrollTo(-300, 0));
    expect(at(await page.screenshot(), 150, 100)).toEqual(GREEN);
  });
}

test("a page's styles do not reach a mask", async ({ page, show }) => {
  await show(`<style>
      ::backdrop { background: #000 !important }
      [popover], :not(:defined) { display: none !important }
      * { opacity: 1; margin: 0 !important; transition: all 9s }
      html > :not(body, head) { translate: 50px 50px !important; opacity: 0 !important }
    </style><p style="width: 100px; height: 100px; background: red">`);
  const picture = await page.screenshot({ mask: [page.locator('p')] });
  expect([at(picture, 5, 5), at(picture, 95, 95), at(picture, 120, 120)]).toEqual([MASK, MASK, WHITE]);
});

test('elements, masks and clips are pictured in the overflow of a right-to-left page', async ({ page, show }) => {
  await show(wide());
  const masked = await page.screenshot({ fullPage: true, mask: [page.locator('#middle')] });
  expect([50, 395, 405, 495, 505, 950].map((x) => at(masked, x, 100))).toEqual([BLUE, WHITE, MASK, MASK, WHITE, RED]);

  const part = await page.screenshot({ fullPage: true, clip: { x: 50, y: 0, width: 400, height: 300 } });
  expect(pngSize(part)).toEqual({ width: 400, height: 300 });
  expect([49, 50, 349, 350].map((x) => at(part, x, 100))).toEqual([BLUE, WHITE, WHITE, GREEN]);

  for (const [id, color] of Object.entries({ first: RED, middle: GREEN, last: BLUE })) {
    const picture = await page.locator(`#${id}`).screenshot();
    expect([pngSize(picture), at(picture, 0, 0), at(picture, 99, 99)]).toEqual([
      { width: 100, height: 100 },
      color,
      color,
    ]);
  }
});

test("a failure's picture outlines its element on such a page", async ({ page, show }) => {
  await show(wide());
  const { capturePage, subjectOf } = internal('report/evidence/capture-page.js');
  const subject = { ...subjectOf(coreOf(page)), failedLocator: coreOf(page.locator('#middle')) };
  const { screenshot, problems } = await capturePage(subject, 'page');
  expect(problems).toEqual([]);
  expect([50, 380, 396, 503, 950].map((x) => at(screenshot, x, 100))).toEqual([BLUE, WHITE, OUTLINE, OUTLINE, RED]);
});

test('a mask and a highlight lie on their element in a zoomed page, and change nothing else', async ({
  page,
  show,
}) => {
  await show(`<html style="zoom: 2"><style>::backdrop { background: #000 } body { margin: 0 }</style>
    <p style="margin: 20px; width: 30px; height: 30px; background: red">`);
  const masked = await page.screenshot({ mask: [page.locator('p')] });
  expect([38, 41, 98, 102].map((x) => at(masked, x, x))).toEqual([WHITE, MASK, MASK, WHITE]);

  await page.locator('p').highlight();
  const marked = await page.screenshot();
  expect([at(marked, 39, 70), at(marked, 300, 250)]).toEqual([[0, 106, 177], WHITE]);
});
