// Times Table.rows() against reading cell by cell through WebDriver, and against a table ten times as long.
import { Table } from 'drivewright';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { By } from 'selenium-webdriver';
import { openBrowser } from '../dist/src/upkeep/project/open-browser.js';
import { median, printTable } from './figures.mjs';

const [ROWS, COLUMNS, RUNS] = [200, 8, 9];
const LEAST_SPEED_UP = 50;
const MOST_GROWTH = 12;

const grid = (rows) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: COLUMNS }, (_, column) => `r${row} c${column}`));

function markup(rows) {
  const [head, ...body] = grid(rows + 1);
  const lines = body.map((texts) => `<tr><td>${texts.join('<td>')}`);
  return `<!doctype html><table><thead><tr><th>${head.join('<th>')}<tbody>${lines.join('')}</table>`;
}

async function cellByCell(driver) {
  const rows = [];
  for (const row of await driver.findElements(By.css('tbody tr'))) {
    const texts = [];
    for (const cell of await row.findElements(By.css('td'))) texts.push(await cell.getText());
    rows.push(texts);
  }
  return rows;
}

/** The median time of `read`, which must return every cell. */
async function time(rows, runs, read) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const began = performance.now();
    const result = await read();
    times.push(performance.now() - began);
    assert.deepEqual(result.map(Object.values), grid(rows + 1).slice(1));
  }
  return median(times);
}

async function measure(browserName, baseURL) {
  const { page, driver, close } = await openBrowser({ browserName, baseURL, headless: true });
  try {
    const table = new Table(page.locator('table'));
    await page.goto(`/${ROWS}`);
    const short = await time(ROWS, RUNS, () => table.rows());
    const usual = await time(ROWS, 1, () => cellByCell(driver));
    await page.goto(`/${ROWS * 10}`);
    return { usual, short, long: await time(ROWS * 10, RUNS, () => table.rows()) };
  } finally {
    await close();
  }
}

const server = createServer((request, response) =>
  response.setHeader('content-type', 'text/html').end(markup(Number(request.url.slice(1)) || 0)),
);
await once(server.listen(0, '127.0.0.1'), 'listening');
try {
  const rows = [];
  for (const browserName of ['chromium', 'firefox']) {
    const { usual, short, long } = await measure(browserName, `http://127.0.0.1:${server.address().port}`);
    rows.push([browserName, ...[usual, short, usual / short, long].map(Math.round), (long / short).toFixed(1)]);
    if (usual / short < LEAST_SPEED_UP || long / short > MOST_GROWTH) process.exitCode = 1;
  }
  const [speedUp, growth] = [`Times faster (${LEAST_SPEED_UP} or more)`, `Growth (${MOST_GROWTH} or less)`];
  printTable([['Browser', 'Cell by cell, ms', '`rows()`, ms', speedUp, '10 times the rows, ms', growth], ...rows]);
} finally {
  server.close();
}
