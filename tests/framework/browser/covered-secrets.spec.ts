// The grey covers over secrets, in the pictures of a recording and of a failure.
import { secret, type Page } from 'drivewright';
import { busyFor } from '../compat/subject';
import { expect, test as base } from '../support/browser-test';
import { coreOf, internal } from '../support/internals';
import { pixelsAt } from '../support/pixels';

const field = '<input style="width: 300px; height: 50px; background: white; display: block">';

/** A field with a secret and one without, and under them a frame of another site with a secret of its own. */
const test = base.extend({
  page: async ({ page, site }, use) => {
    const body = `<body style="margin: 0">${field}`;
    site.html('/frame', `${body}<script>${busyFor}</script>`);
    await page.goto(
      site.html('/', `${body}${field}<iframe style="border: 0" src="${site.otherOrigin}/frame"></iframe>`),
    );
    const token = secret('tok-covered-93');
    await page.locator('input').first().fill(token);
    await page.locator('input').last().fill('no secret');
    await frameOf(page).locator('input').fill(`Bearer ${token}`);
    await use(page);
  },
});

const frameOf = (page: Page) => page.frameLocator('iframe');
const HEIGHTS = { secret: 25, plain: 80, 'secret in frame': 135, 'rest of frame': 220 };
const greyIn = (picture: Buffer) =>
  Object.entries(HEIGHTS).flatMap(([name, y]) => (pixelsAt(picture, 250, y)[0]![0]! < 160 ? name : []));
const ofFailure = async (page: Page): Promise<Buffer> =>
  (await internal('report/evidence/capture-page.js').capturePages([coreOf(page)], 'viewport'))[0].screenshot;

const SECRETS = ['secret', 'secret in frame'];
const greyFields = (picture: Buffer) => greyIn(picture).filter((name) => name !== 'rest of frame');
/** Starts a script in the frame, and does not wait for it. */
const startInFrame = (page: Page, script: string) =>
  frameOf(page)
    .locator('body')
    .evaluate((_body, source) => void setTimeout(() => (0, eval)(source)), script);

test("a recording covers a field that holds a secret, in a frame too, and the test's own screenshot does not", async ({
  page,
}) => {
  const pictures: Buffer[] = [];
  const record = async () => {
    const frame = await internal('trace/take-frame.js').takeFrame(coreOf(page));
    if (frame) pictures.push(frame.image);
    return frame && greyIn(frame.image);
  };
  // On a busy machine a picture can be left out, or have the whole frame covered. None may show a secret.
  await expect.poll(record).toEqual(SECRETS);
  expect(pictures.map(greyFields)).toEqual(pictures.map(() => SECRETS));
  expect(greyIn(await page.screenshot())).toEqual([]);
});

test('a frame that is slow to draw its cover shows no secret', async ({ page }) => {
  await startInFrame(
    page,
    `(function look() { if (document.getAnimations().length) busyFor(600); else requestAnimationFrame(look); })()`,
  );
  expect(greyFields(await ofFailure(page))).toEqual(SECRETS);
});

test('a frame that is too busy to answer shows no secret', async ({ page }) => {
  await startInFrame(page, 'busyFor(2500)');
  expect(greyFields(await ofFailure(page))).toEqual(SECRETS);
});
