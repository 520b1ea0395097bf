// Runs the hostile pages many times with each tool and browser, and prints one table of failures.
import { Command, InvalidArgumentError, Option } from 'commander';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { printTable } from '../bench/figures.mjs';
import { setUpProject } from './set-up/project.mjs';
import { playwright } from './set-up/run.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const reports = join(root, 'test-results/gauntlet-reports');

const wholeNumber = (min, max) => (text) => {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
};
const someOf = (flags, description, choices, chosen) => new Option(flags, description).choices(choices).default(chosen);

const options = new Command('npm run gauntlet --')
  .option('--runs <n>', 'runs for each browser (default: 1000, or 1 with --page and --seed)', wholeNumber(1, 100_000))
  .option('--selenium-runs <n>', 'runs of plain Selenium (default: as --runs)', wholeNumber(0, 100_000))
  .option('--page <name>', 'only this page')
  .option('--seed <n>', 'the first seed (default: 1)', wholeNumber(0, 1e9))
  .option('--workers <n>', 'browsers at a time', wholeNumber(1, 64), 2)
  .addOption(someOf('--browser <names...>', 'browsers', ['chrome', 'firefox'], ['chrome', 'firefox']))
  .addOption(
    someOf('--tool <names...>', 'tools', ['drivewright', 'selenium', 'playwright'], ['drivewright', 'selenium']),
  )
  .parse()
  .opts();
const runs = options.runs ?? (options.page && options.seed !== undefined ? 1 : 1000);

const columns = options.tool
  .flatMap((tool) => options.browser.map((browser) => ({ tool, browser })))
  .map(({ tool, browser }) => ({
    tool,
    browser,
    runs: tool === 'selenium' ? (options.seleniumRuns ?? runs) : runs,
    project: { drivewright: browser, selenium: `selenium-${browser}`, playwright: 'native' }[tool],
  }))
  // Playwright cannot drive a stock Firefox.
  .filter(({ tool, browser, runs }) => runs > 0 && !(tool === 'playwright' && browser === 'firefox'));

function stop(message) {
  console.error(message);
  process.exit(2);
}

/** Returns each run's page and seed, and the reason if it failed. */
function measure({ tool, browser, runs, project }) {
  console.log(`${tool} on ${browser}: ${runs} runs`);
  const file = join(reports, `${project}.json`);
  rmSync(file, { force: true });
  const args = ['-c', 'tests/framework/gauntlet', `--project=${project}`, `--workers=${options.workers}`];
  const { signal } = spawnSync(playwright[0], [...playwright.slice(1), ...args, '--reporter=json'], {
    cwd: root,
    stdio: ['ignore', 'ignore', 'inherit'],
    env: {
      ...process.env,
      SUBJECT: tool === 'playwright' ? 'native' : '',
      GAUNTLET_RUNS: runs,
      GAUNTLET_PAGE: options.page,
      GAUNTLET_SEED: options.seed,
      PLAYWRIGHT_JSON_OUTPUT_FILE: file,
    },
  });
  if (signal) stop(`The runner was ended by ${signal}.`);
  const { suites, errors } = JSON.parse(readFileSync(file, 'utf8'));
  if (errors.length > 0) stop(errors[0].message);
  return suites
    .flatMap(({ specs }) => specs)
    .map(({ title, tests: [{ results, annotations }] }) => {
      const [page, seed] = title.split(' seed ');
      const { status = 'not run', error } = results[0] ?? {};
      const thrown = status === 'passed' ? undefined : (error?.message ?? status);
      // Plain Selenium records its failures. One that is thrown is a browser that did not start or answer.
      if (tool === 'selenium' && thrown) stop(`Plain Selenium could not run ${title}: ${thrown}`);
      return { page, seed, failure: thrown ?? annotations.find(({ type }) => type === 'failure')?.description };
    });
}

function printFailures(measured) {
  const pages = new Set(measured.flatMap(({ results }) => results.map(({ page }) => page)));
  const tally = (results) => `${results.filter(({ failure }) => failure).length} / ${results.length}`;
  const rows = [
    ['failures / runs', ...measured.map(({ tool, browser }) => `${tool} ${browser}`)],
    ...[...pages].map((page) => [
      page,
      ...measured.map(({ results }) => tally(results.filter((r) => r.page === page))),
    ]),
    ['all pages', ...measured.map(({ results }) => tally(results))],
  ];
  printTable(rows);
}

if (columns.length === 0) stop('These options leave nothing to run.');
await setUpProject();
mkdirSync(reports, { recursive: true });
const measured = columns.map((column) => ({ ...column, results: measure(column) }));
printFailures(measured);

for (const { tool, browser, results } of measured.filter(({ tool }) => tool === 'drivewright')) {
  for (const { page, seed, failure } of results.filter(({ failure }) => failure)) {
    console.log(`${page} seed ${seed} on ${browser}: ${stripVTControlCharacters(failure)}`);
    console.log(`  npm run gauntlet -- --tool ${tool} --browser ${browser} --page ${page} --seed ${seed}\n`);
    process.exitCode = 1;
  }
}
console.log(`Every run, with the reason for each failure, is in ${reports}`);
