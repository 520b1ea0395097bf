import { briefly, expect, test, timesOut } from './subject';

const gap = '<div style="height:3000px"></div>';
const button = `<button onclick="note('button')">Go</button>`;

test('a click scrolls nested, smooth and sideways scrollers', async ({ page, show, noted }) => {
  await show(`<style>* { scroll-behavior: smooth }</style>${gap}
    <div style="height:200px;width:300px;overflow:auto">${gap}<p style="margin-left:2000px">${button}</p>${gap}</div>`);
  await page.getByRole('button').click();
  await noted('button');
});

test('a click finds a way out from under sticky bars', async ({ page, show, noted }) => {
  await show(`<header onclick="note('bar')" style="position:fixed;inset:0 0 30% 0;background:grey"></header>
    ${gap}${button}${gap}`);
  await page.getByRole('button').click();
  await noted('button');
  await page.locator('header').evaluate((bar) => (bar.style.inset = '30% 0 0 0'));
  await page.getByRole('button').click();
  await noted('button');
});

test('scrollIntoViewIfNeeded scrolls only when needed', async ({ page, show }) => {
  await show(`<p style="margin-top:500px">Near</p>${gap}${button}${gap}<a hidden>Hidden</a>`);
  await page.getByText('Near').scrollIntoViewIfNeeded();
  await page.getByText('Near').click();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.getByRole('button').scrollIntoViewIfNeeded();
  await expect(page.getByRole('button')).toBeInViewport({ ratio: 0.9 });
  await timesOut(page.getByText('Hidden').scrollIntoViewIfNeeded(briefly));
});

test('what cannot or may not be scrolled to is not clicked', async ({ page, show, noted }) => {
  await show(`<a style="position:fixed;left:-500px" onclick="note('away')">Away</a>${gap}${button}`);
  await timesOut(page.getByText('Away').click(briefly));
  await expect(page.getByText('Away').click({ force: true })).rejects.toThrow(/viewport/);
  await expect(page.getByRole('button').click({ scroll: 'none', ...briefly })).rejects.toThrow();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await noted();
});

test('the wheel scrolls what is under the pointer', async ({ page, show }) => {
  await show(`<main style="height:200px;overflow:auto">${gap}</main>${gap}`);
  await page.locator('main').hover();
  await page.mouse.wheel(0, 120);
  await expect(page.locator('main')).toHaveJSProperty('scrollTop', 120);
  expect(await page.evaluate(() => scrollY)).toBe(0);
});
