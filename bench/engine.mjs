// The engine's own targets: how soon a wait ends, how cost grows with a page, what the framework adds to a worker, and
// how long a check of locators takes.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openBrowser } from '../dist/src/upkeep/project/open-browser.js';
import { median, printTable } from './figures.mjs';

const repeat = async (times, measure) => {
  const values = [];
  for (let run = 0; run < times; run++) values.push(await measure(run));
  return values;
};

/** The page and Node share a clock, so the page notes when it changed. */
async function waitLatency(page, change, run) {
  await page.setContent('<style>p { display: none }</style><p>Done</p>');
  await page.evaluate(`void setTimeout(() => { ${change}; window.changedAt = Date.now(); }, ${100 + run * 7})`);
  await page.getByText('Done').waitFor();
  return Date.now() - (await page.evaluate('changedAt'));
}

async function clickAmong(page, elements) {
  const row = (index) => `<div><span>Row ${index}</span> <a href="#">open</a> <b>1</b> <i>2</i></div>`;
  await page.setContent(
    `<button>Save</button>${Array.from({ length: elements / 5 }, (_, index) => row(index)).join('')}`,
  );
  const times = await repeat(7, async () => {
    const began = performance.now();
    await page.getByRole('button', { name: 'Save' }).click({ timeout: 60_000 });
    await page.getByText('Row 7', { exact: true }).waitFor({ timeout: 60_000 });
    return performance.now() - began;
  });
  return median(times);
}

/** Each field has a label, half of them by `for` and half around it. The page changes before each search, as pages do. */
async function findAmongLabels(page, fields, find) {
  const field = (n) =>
    n % 2 ? `<label for="f${n}">Field ${n}.</label><input id="f${n}">` : `<label>Field ${n}. <input></label>`;
  await page.setContent(Array.from({ length: fields }, (_, n) => `<div>${field(n)}</div>`).join(''));
  const times = await repeat(7, async () => {
    await page.evaluate(() => document.body.append(document.createElement('p')));
    const began = performance.now();
    if ((await find(page).count()) !== 1) throw new Error('The field was not found.');
    return performance.now() - began;
  });
  return median(times);
}

const FINDERS = {
  getByRole: (page) => page.getByRole('textbox', { name: 'Field 7.' }),
  getByLabel: (page) => page.getByLabel('Field 7.'),
};

const rows = [];
for (const browserName of ['chromium', 'firefox']) {
  const { page, close } = await openBrowser({ browserName });
  try {
    const changes = {
      'a DOM change': "document.querySelector('style').remove()",
      'a style change': 'document.styleSheets[0].deleteRule(0)',
    };
    for (const [name, change] of Object.entries(changes)) {
      const latencies = await repeat(20, (run) => waitLatency(page, change, run));
      rows.push([
        `${browserName}: a wait ends after ${name}`,
        `median ${median(latencies)} ms, most ${Math.max(...latencies)} ms`,
        '50 ms',
      ]);
    }
    const [small, large] = [await clickAmong(page, 5000), await clickAmong(page, 50_000)];
    rows.push([
      `${browserName}: 50,000 elements over 5,000`,
      `${(large / small).toFixed(1)} (${large.toFixed(0)} and ${small.toFixed(0)} ms)`,
      '12',
    ]);
    for (const [name, find] of Object.entries(FINDERS)) {
      const [few, many] = [await findAmongLabels(page, 1000, find), await findAmongLabels(page, 10_000, find)];
      const result = `${(many / few).toFixed(1)} (${many.toFixed(0)} and ${few.toFixed(0)} ms)`;
      rows.push([`${browserName}: ${name} among 10,000 labels over 1,000`, result, '12']);
    }
  } finally {
    await close();
  }
}

// `ws` is loaded when the first browser starts.
const probe = `
  require('@playwright/test');
  const [began, before] = [performance.now(), process.memoryUsage.rss()];
  require('drivewright'), require('ws');
  console.log(performance.now() - began, (process.memoryUsage.rss() - before) / 2 ** 20);`;
const loads = await repeat(7, () =>
  execFileSync(process.execPath, ['-e', probe], { encoding: 'utf8' }).split(' ').map(parseFloat),
);
rows.push(['Loading the framework in a worker', `${median(loads.map(([ms]) => ms)).toFixed(0)} ms`, '300 ms']);
rows.push(['Memory that it takes', `${median(loads.map(([, mb]) => mb)).toFixed(0)} MB`, '50 MB']);
const folder = mkdtempSync(join(tmpdir(), 'locators-'));
const forms = ['id==field-N', 'css==form > a[href^="/N"]', 'xpath==//li[@data-key="N"]/a', 'label==Field N'];
const entries = Array.from({ length: 1000 }, (_, n) => `entry ${n}: '${forms[n % forms.length].replace('N', n)}'`);
writeFileSync(join(folder, 'page.yaml'), entries.join('\n'));
const checks = await repeat(5, () => {
  const began = performance.now();
  execFileSync(process.execPath, ['dist/src/cli/main.js', 'locators', 'check', join(folder, 'page.yaml')]);
  return performance.now() - began;
});
rmSync(folder, { recursive: true });
rows.push(['`locators check` on 1,000 locators, whole process', `${median(checks).toFixed(0)} ms`, '1000 ms']);
printTable([['Measure', 'Result', 'Target, at most'], ...rows]);
