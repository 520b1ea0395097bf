import type { Site } from '../support/site';
import { expect, needsBidi, test } from './subject';

const LOG = `<script>var heard = []; for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, () => heard.push(type))</script>`;

/** A resource that comes only when the test lets it, or else after half a second. */
function slow(site: Site, path: string, ms = 500) {
  let release = (): void => undefined;
  const url = site.route(path, (_request, response) => {
    const timer = setTimeout(() => release(), ms);
    release = () => (clearTimeout(timer), void response.end(`heard.push('script')`));
  });
  return { url, release: () => release() };
}

test("setContent loads a local server's script into the blank page, and waits for it", async ({ page, site }) => {
  await page.setContent(`${LOG}<script defer src=${slow(site, '/late.js').url}></script>`);
  expect(await page.evaluate('heard')).toEqual(['script', 'DOMContentLoaded', 'load']);
});

test('setContent returns at the state that is asked for, and waitForLoadState goes on from there', async ({
  page,
  show,
  site,
}) => {
  await show('Before');
  const [script, picture] = [slow(site, '/late.js', 30_000), slow(site, '/late.png', 30_000)];
  await page.setContent(`${LOG}<script defer src=${script.url}></script>`, { waitUntil: 'commit' });
  await expect.poll(() => site.requests).toContain('/late.js');
  expect(await page.evaluate('heard')).toEqual([]);
  script.release();
  await page.waitForLoadState();
  expect(await page.evaluate('heard')).toEqual(['script', 'DOMContentLoaded', 'load']);

  const html = `${LOG}<script defer src=${slow(site, '/next.js').url}></script><img src=${picture.url}>`;
  await page.setContent(html, { waitUntil: 'domcontentloaded' });
  expect(await page.evaluate('heard')).toEqual(['script', 'DOMContentLoaded']);
  picture.release();
});

test('setContent waits for a picture, and for the network to be idle', async ({ page, show, site }) => {
  await show('Before');
  await page.setContent(`${LOG}<img src=${slow(site, '/late.png').url}>`);
  expect(await page.evaluate('heard')).toEqual(['DOMContentLoaded', 'load']);
  needsBidi('requests cannot be seen');
  const fetching = `<script>fetch('${slow(site, '/data').url}').then(() => heard.push('data'))</script>`;
  await page.setContent(LOG + fetching, { waitUntil: 'networkidle' });
  expect(await page.evaluate('heard')).toContain('data');
});
