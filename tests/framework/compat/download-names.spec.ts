import type { Download } from '@playwright/test';
import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { expect, needsBidi, test } from './subject';

test.beforeAll(() => needsBidi('downloads are not reported'));

test('downloads of one name keep it while they run side by side, and so do names with a number', async ({
  page,
  site,
  show,
}) => {
  const running: ServerResponse[] = [];
  const serve = (path: string, name?: string) =>
    site.route(path, (_request, response) => {
      const naming = name && { 'content-disposition': `attachment; filename*=UTF-8''${encodeURIComponent(name)}` };
      response.writeHead(200, { 'content-type': 'application/octet-stream', ...naming }).write(path.padEnd(2000));
      running.push(response);
    });
  const links = [
    ['tëa.csv', `href=${serve('/a', 'tëa.csv')}`],
    ['tëa(1).csv', `href=${serve('/b', 'tëa(1).csv')}`],
    ['logs-2.tar.gz', `href=${serve('/logs-2.tar.gz')}`],
    ['tëa(2).csv', `href=${serve('/c')} download=tëa(2).csv`],
  ];
  await show(links.map(([name, link]) => `<a ${link}>${name}</a> `).join(''));
  const downloads: Download[] = [];
  const twice = links.flatMap(([name]) => [name!, name!]);
  // A browser keeps at most six connections to a server.
  for (const batch of [twice.slice(0, 4), twice.slice(4), twice.slice(0, 1)]) {
    for (const name of batch) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByText(name, { exact: true }).click(),
      ]);
      expect(download.suggestedFilename()).toBe(name);
      downloads.push(download);
    }
    for (const response of running.splice(0)) response.end();
  }
  const contents = await Promise.all(downloads.map(async (each) => readFileSync(await each.path(), 'utf8').trim()));
  expect(contents).toEqual(downloads.map((each) => new URL(each.url()).pathname));
});
