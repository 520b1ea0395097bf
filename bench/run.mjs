// `npm run bench`: times whole test runs of Drivewright and its peers, side by side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import { browsers, setUpPrograms } from '../scripts/set-up/programs.mjs';
import { setUpProject } from '../scripts/set-up/project.mjs';
import { npm, run, runOrExit } from '../scripts/set-up/run.mjs';
import { cases } from './cases.mjs';
import { median, printTable } from './figures.mjs';
import { installPackage } from './install-package.mjs';
import { watchMemory } from './memory.mjs';
import { tools } from './tools.mjs';

await setUpProject();
installPackage();
const { Command, Option } = await import('commander');
const { startSite } = await import('./site.mjs');
const { findBinaries } = await import('../dist/src/launch/find-binaries.js');
const { browserVersion } = await import('../dist/src/launch/versions.js');

const SCRIPTS = {
  engine: 'bench/engine.mjs',
  'table-reading': 'bench/table-reading.mjs',
  report: 'bench/report.mjs',
  'locator-memory': 'bench/locator-memory.mjs',
};
const someOf = (flags, choices) => new Option(flags).choices(choices).default(choices);
const options = new Command('npm run bench --')
  .addOption(someOf('--case <names...>', [...Object.keys(cases), ...Object.keys(SCRIPTS)]))
  .addOption(someOf('--browser <names...>', ['chrome', 'firefox']))
  .addOption(someOf('--tool <names...>', Object.keys(tools)))
  .option('--repeats <n>', 'runs of each tool in each case', (text) => Math.max(1, parseInt(text) || 1), 5)
  .option('--cold', "give each run empty caches of the runner's and of Node's, as a CI job has")
  .parse()
  .opts();

if ((await setUpPrograms(browsers)).length) process.exit(1);
if (!existsSync('bench/peers/node_modules/swup')) {
  await runOrExit('Installing the peers', [
    ...npm,
    'install',
    '--prefix=bench/peers',
    '--ignore-scripts',
    '--no-package-lock',
  ]);
}

/** The least that makes Chrome usable for the Selenium peers: the password manager's warning would swallow their input. */
const chromeArgs = ['--headless', '--disable-dev-shm-usage', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
const chromePrefs = { credentials_enable_service: false, 'profile.password_manager_leak_detection': false };

async function startGrid() {
  const child = spawn(process.execPath, ['scripts/grid.mjs', '--port=0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  for await (const line of createInterface(child.stdout)) {
    const url = /SELENIUM_REMOTE_URL=(\S+)/.exec(line)?.[1];
    if (url) return { url, child };
  }
  throw new Error('The Grid did not start.');
}

async function timeOnce(plan, totals, gridPid) {
  const caches = options.cold && mkdtempSync(join(tmpdir(), 'drivewright-bench-'));
  const began = performance.now();
  const child = spawn(process.execPath, tools[plan.tool].args(plan), {
    env: {
      ...process.env,
      ...(caches && { PWTEST_CACHE_DIR: caches, NODE_COMPILE_CACHE: caches, XDG_CACHE_HOME: caches }),
      BENCH_PLAN: JSON.stringify(plan),
      NODE_PATH: 'bench/peers/node_modules',
      SE_OFFLINE: 'true',
    },
  });
  const stopWatching = watchMemory([child.pid, gridPid].filter(Boolean));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  await once(child, 'exit');
  const result = { seconds: (performance.now() - began) / 1000, megabytes: stopWatching() };
  if (caches) rmSync(caches, { recursive: true, force: true });
  const actual = tools[plan.tool].totals(stripVTControlCharacters(output));
  if (actual.join() === totals.join()) return result;
  console.error(
    `${plan.tool}: ${actual[0]} passed and ${actual[1]} failed, so this run does not count.\n${output.slice(-1500)}`,
  );
  process.exitCode = 1;
  return undefined;
}

const findShell = () =>
  findBinaries({ browserName: 'chromium', channel: 'chromium-headless-shell' }).catch((error) =>
    console.log(`The headless shell is left out. ${error.message}`),
  );

function printResults(title, results, targets = {}) {
  const seconds = (tool) => results[tool].map((result) => result.seconds);
  const ours = Object.keys(results).filter((tool) => tool.startsWith('drivewright'));
  const ratio = (own, tool) => {
    const target = targets[`${own} over ${tool}`];
    return (median(seconds(own)) / median(seconds(tool))).toFixed(2) + (target ? ` (target ${target})` : '');
  };
  const rows = Object.keys(results).map((tool) => [
    tools[tool].label,
    seconds(tool).length,
    median(seconds(tool)).toFixed(1),
    `${Math.min(...seconds(tool)).toFixed(1)}–${Math.max(...seconds(tool)).toFixed(1)}`,
    ...ours.map((own) => (ours.includes(tool) ? '' : ratio(own, tool))),
    median(results[tool].map((result) => result.megabytes)).toFixed(0),
  ]);
  const overIt = ours.map((own) => `${tools[own].label} over it`);
  printTable([[title, 'Runs', 'Median, s', 'Range, s', ...overIt, 'Peak, MB'], ...rows]);
}

async function measure(name, browser, baseURL) {
  const { scenario = name, workers = 1, totals, targets, trace, ...rest } = cases[name];
  const binaries = await findBinaries({ browserName: browser === 'chrome' ? 'chromium' : 'firefox' });
  const shell = browser === 'chrome' && (await findShell());
  const canRun = (tool) => (tools[tool].onShell ? shell : tool !== 'playwright' || browser === 'chrome');
  const chosen = rest.tools.filter((tool) => options.tool.includes(tool) && canRun(tool));

  const grid = rest.grid ? await startGrid() : undefined;
  const plan = { scenario, workers, trace, browser, baseURL, gridUrl: grid?.url, chromeArgs, chromePrefs, ...binaries };
  const planFor = (tool) =>
    tools[tool].onShell ? { ...plan, ...shell, gridUrl: undefined, tool: tools[tool].onShell } : { ...plan, tool };
  const results = Object.fromEntries(chosen.map((tool) => [tool, []]));
  for (let round = 0; round < options.repeats; round++) {
    // Each round starts with another tool, so that none always follows the same one.
    for (const tool of chosen.map((_, index) => chosen[(index + round) % chosen.length])) {
      results[tool].push(...[(await timeOnce(planFor(tool), totals, grid?.child.pid)) ?? []].flat());
    }
  }
  grid?.child.kill();
  const builds = [`${browser} ${await browserVersion(binaries.browserPath)}`];
  if (shell) builds.push(`shell ${await browserVersion(shell.browserPath)}`);
  const counted = Object.fromEntries(Object.entries(results).filter(([, runs]) => runs.length));
  printResults(`${name}, ${builds.join(', ')}`, counted, targets?.[browser]);
}

console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`);
const site = await startSite();
for (const name of options.case) {
  if (SCRIPTS[name]) await run([process.execPath, SCRIPTS[name]]);
  else for (const browser of options.browser) await measure(name, browser, site.url);
}
site.close();
