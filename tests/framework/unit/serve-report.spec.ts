import { once } from 'node:events';
import { get } from 'node:http';
import { lightChromium } from '../support/installed-chromium';
import { serveReport } from '../../../src/report/build/serve-report';
import { expect, test } from '../support/project';

test("a report's files are served with their types, and an attached page as plain text", async ({ project }) => {
  const types = {
    'index.html': 'text/html',
    'app.js': 'text/javascript',
    'font.woff2': 'font/woff2',
    'data/picture.svg': 'image/svg+xml',
    'data/video.webm': 'video/webm',
    'data/page.html': 'text/plain',
    'data/page.xhtml': 'text/plain',
    'data/unknown': 'text/plain',
  };
  project.write(Object.fromEntries(Object.keys(types).map((name) => [`report/${name}`, name])));
  const address = await serveReport(project.path('report'));
  for (const [name, type] of Object.entries(types))
    expect((await fetch(address + name)).headers.get('content-type'), name).toBe(type);
});

test('the report is served only under a loopback name', async ({ project }) => {
  project.write({ 'report/index.html': 'private' });
  const address = await serveReport(project.path('report'));
  const status = async (host: string) =>
    (await once(get(address, { headers: { host } }), 'response'))[0].resume().statusCode;
  const hosts = ['localhost:9000', '127.0.0.1', 'shop.example.test', 'localhost.example.test:9000'];
  expect(await Promise.all(hosts.map(status))).toEqual([200, 200, 403, 403]);
});

test("an attached SVG's script does not run, and the report's does", async ({ project, playwright }) => {
  const script = 'document.documentElement.setAttribute("id", "ran")';
  project.write({
    'report/index.html': '<script src="app.js"></script>',
    'report/app.js': script,
    'report/a.svg': `<svg xmlns="http://www.w3.org/2000/svg" id="still"><script>${script}</script></svg>`,
  });
  const address = await serveReport(project.path('report'));
  await using browser = await playwright.chromium.launch({ executablePath: lightChromium() });
  const page = await browser.newPage();
  const idAt = async (name: string) => (await page.goto(address + name), page.locator(':root').getAttribute('id'));
  expect([await idAt(''), await idAt('a.svg')]).toEqual(['ran', 'still']);
});
