// What the locator memory costs a passing run: the same runs with the reporter, with `locatorMemory` on and off in turns.
import { Command, Option } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { findBinaries } from '../dist/src/launch/find-binaries.js';
import { median, printTable } from './figures.mjs';
import { installPackage } from './install-package.mjs';
import { watchProcessorTime } from './memory.mjs';
import { startSite } from './site.mjs';
import { tools } from './tools.mjs';

const FOLDER = resolve('test-results/bench-locator-memory');

const someOf = (flags, choices) => new Option(flags).choices(choices).default(choices);
const options = new Command('node bench/locator-memory.mjs')
  .addOption(someOf('--scenario <names...>', ['sign-in', 'application', 'journey']))
  .addOption(someOf('--browser <names...>', ['chrome', 'firefox']))
  .option('--repeats <n>', 'runs with the memory, and as many without', Number, 5)
  .parse()
  .opts();

async function timeOnce(plan, locatorMemory) {
  const reporter = [
    ['allure-playwright', { resultsDir: `${FOLDER}/results` }],
    ['drivewright/reporter', { historyDir: `${FOLDER}/history`, locatorMemory }],
  ];
  const began = performance.now();
  const child = spawn(process.execPath, tools.drivewright.args(), {
    env: { ...process.env, BENCH_PLAN: JSON.stringify({ ...plan, reporter }), SE_OFFLINE: 'true' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const stopWatching = watchProcessorTime([child.pid]);
  const [exitCode] = await once(child, 'exit');
  const result = { wall: (performance.now() - began) / 1000, processor: stopWatching() };
  if (exitCode) throw new Error(`The ${plan.scenario} scenario failed on ${plan.browser}.`);
  return result;
}

installPackage();
const site = await startSite();
const rows = [];
for (const browser of options.browser) {
  const binaries = await findBinaries({ browserName: browser === 'chrome' ? 'chromium' : 'firefox' });
  for (const scenario of options.scenario) {
    rmSync(FOLDER, { recursive: true, force: true });
    const plan = { tool: 'drivewright', scenario, browser, workers: 1, baseURL: site.url, ...binaries };
    const runs = { off: [], on: [] };
    for (let round = 0; round < options.repeats; round++)
      for (const side of round % 2 ? ['on', 'off'] : ['off', 'on'])
        runs[side].push(await timeOnce(plan, side === 'on'));
    const figures = ['processor', 'wall'].flatMap((kind) => {
      const [off, on] = [runs.off, runs.on].map((side) => median(side.map((run) => run[kind])));
      return [off.toFixed(2), on.toFixed(2), `${(100 * (on / off - 1)).toFixed(1)}%`];
    });
    rows.push([scenario, browser, ...figures]);
  }
}
site.close();
printTable([['Scenario', 'Browser', 'Processor, off', 'on', 'Cost', 'Wall, off', 'on', 'Cost'], ...rows]);
