// Builds the report of 5,000 results, first with no history and then with a full one, and opens it in both browsers.
import { expect } from 'drivewright';
import { spawn } from 'node:child_process';
import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openBrowser } from '../dist/src/upkeep/project/open-browser.js';
import { printTable } from './figures.mjs';
import { watchMemory } from './memory.mjs';

const [TESTS, STEPS, FAILING_EVERY, EARLIER_RUNS] = [2500, 30, 5, 19];
const EVIDENCE = { 'screenshot.png': 130_000, 'html.html': 40_000, 'console.txt': 2000 };
const [MOST_MB, MOST_SECONDS] = [1000, 10];

const folder = mkdtempSync(join(tmpdir(), 'drivewright-bench-'));
const results = join(folder, 'allure-results');
const report = join(folder, 'allure-report');

function writeResult(number, project) {
  const [name, file, start] = [`scenario ${number}`, `area-${number % 100}.spec.ts`, Date.now() + number * 1000];
  const fails = number % FAILING_EVERY === 0;
  const timing = { stage: 'finished', start, stop: start + 900 };
  const step = (text, steps = []) => ({
    name: text,
    status: 'passed',
    ...timing,
    steps,
    attachments: [],
    parameters: [],
  });
  const attachments = Object.entries(fails ? EVIDENCE : {}).map(([kind, bytes]) => {
    const source = `${randomUUID()}-attachment.${kind.split('.')[1]}`;
    writeFileSync(join(results, source), randomBytes(bytes));
    return { name: kind.split('.')[0], source };
  });
  const message = `TimeoutError: click getByTestId('button-${number % 40}'): timed out after 5000 ms\n\n  Found: no element matches`;
  const labels = {
    language: 'javascript',
    framework: 'playwright',
    package: `shop.${file}`,
    host: 'ci',
    thread: `worker-${number % 4}`,
    titlePath: ` > ${project} > ${file}`,
    parentSuite: project,
    suite: file,
  };
  const result = {
    uuid: randomUUID(),
    name,
    fullName: `${file} › ${name}`,
    testCaseId: name,
    status: fails ? 'failed' : 'passed',
    statusDetails: fails ? { message, trace: `${message}\n    at tests/${file}:12:3`.repeat(4) } : {},
    ...timing,
    parameters: [
      { name: 'Project', value: project },
      { name: 'Platform', value: 'linux', excluded: true },
    ],
    labels: Object.entries(labels).map(([label, value]) => ({ name: label, value })),
    steps: Array.from({ length: STEPS / 3 }, (_, n) =>
      step(`CheckoutPage.step${n}`, [
        step(`fill getByLabel('Field ${n}')`),
        step(`click getByRole('button', { name: 'Next ${n}' })`),
      ]),
    ),
    attachments,
  };
  writeFileSync(join(results, `${result.uuid}-result.json`), JSON.stringify(result));
}

/** Turns the one recorded run into that many earlier ones. */
function fillHistory() {
  const path = join(folder, '.drivewright/allure-history.jsonl');
  const point = JSON.parse(readFileSync(path, 'utf8'));
  const lines = Array.from({ length: EARLIER_RUNS }, () => {
    for (const result of Object.values(point.testResults)) result.start -= 1e8;
    return `${JSON.stringify({ ...point, uuid: randomUUID(), timestamp: (point.timestamp -= 1e8) })}\n`;
  });
  writeFileSync(path, lines.reverse().join(''));
}

async function build() {
  const began = performance.now();
  const child = spawn(process.execPath, [resolve('dist/src/cli/main.js'), 'report'], { cwd: folder, stdio: 'ignore' });
  const stopWatching = watchMemory([child.pid], 100);
  const [exitCode] = await once(child, 'exit');
  if (exitCode !== 0) throw new Error(`drivewright report failed in ${folder}.`);
  return [(performance.now() - began) / 1000, stopWatching()];
}

/** Until Allure has listed the tests. */
async function open(browserName) {
  const { page, close } = await openBrowser({ browserName, headless: true });
  try {
    const began = performance.now();
    await page.goto(pathToFileURL(join(report, 'index.html')).href, { timeout: 120_000 });
    await page
      .getByText(/^scenario \d+$/)
      .first()
      .waitFor({ timeout: 120_000 });
    const seconds = (performance.now() - began) / 1000;
    await page.getByTitle('What failed').contentFrame().getByRole('link').first().click({ timeout: 60_000 });
    await expect(page.getByText('CheckoutPage.step0')).toBeVisible({ timeout: 60_000 });
    return seconds;
  } finally {
    await close();
  }
}

const megabytesIn = (path) =>
  readdirSync(path, { recursive: true }).reduce((sum, name) => sum + statSync(join(path, name)).size, 0) / 1e6;

try {
  mkdirSync(results);
  for (const project of ['chrome', 'firefox'])
    for (let number = 0; number < TESTS; number++) writeResult(number, project);
  const rows = [];
  for (const earlier of [0, EARLIER_RUNS]) {
    if (earlier) fillHistory();
    const [seconds, peak] = await build();
    const opening = [await open('chromium'), await open('firefox')];
    const sizes = [peak, megabytesIn(results), megabytesIn(report)].map(Math.round);
    rows.push([earlier, seconds.toFixed(1), ...sizes, ...opening.map((time) => time.toFixed(1))]);
    if (peak > MOST_MB || Math.max(...opening) > MOST_SECONDS) process.exitCode = 1;
  }
  const opens = ['Chrome', 'Firefox'].map((name) => `Opens in ${name}, s (${MOST_SECONDS} or less)`);
  printTable([
    ['Earlier runs', 'Build, s', `Peak, MB (${MOST_MB} or less)`, 'Results, MB', 'Report, MB', ...opens],
    ...rows,
  ]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
