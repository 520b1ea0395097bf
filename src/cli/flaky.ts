import { Command, InvalidArgumentError } from 'commander';
import { DrivewrightError } from '../errors';
import { healthOfTests } from '../report/flaky/flake-rates';
import { browserNamer, flakeTable, percent } from '../report/flaky/flake-table';
import { readRuns, RUNS_KEPT } from '../report/flaky/run-history';
import { historyOption } from './report-arguments';

interface Options {
  history: string;
  runs: number;
  json?: boolean;
  maxRate?: number;
}

function parseRate(text: string): number {
  const [, number, isPercent] = /^(\d*\.?\d+)(%?)$/.exec(text.trim()) ?? [];
  const rate = Number(isPercent ? `${number}e-2` : number);
  if (rate <= 1) return rate;
  throw new InvalidArgumentError('Give a percentage such as 10%, or a fraction such as 0.1.');
}

function parseRuns(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}

function flaky({ history, runs: wanted, json, maxRate }: Options): void {
  const runs = readRuns(history).slice(-wanted);
  const tests = healthOfTests(runs);
  if (json) console.log(JSON.stringify({ version: 1, runs: runs.length, tests }, null, 2));
  else if (runs.length) console.log(flakeTable(tests, runs.length));
  if (!runs.length) {
    const message = `No runs are recorded in ${history}. drivewright/reporter and \`drivewright report\` add them.`;
    // With --max-rate, having no runs is a failure, since the limit could not be checked.
    if (maxRate !== undefined) throw new DrivewrightError(message);
    console.error(message);
  }
  if (maxRate === undefined) return;
  const above = tests.filter(({ flakeRate }) => flakeRate > maxRate);
  const browserOf = browserNamer(tests);
  const lines = above.map((test) => `  ${percent(test.flakeRate)}  [${browserOf(test)}] ${test.title}`);
  if (above.length)
    throw new DrivewrightError([`The flake rate is above ${percent(maxRate)} for:`, ...lines].join('\n'));
}

export const flakyCommand = new Command('flaky')
  .description('list flaky and broken tests over the last runs')
  .option('--runs <count>', `how many of the latest runs to look at, up to ${RUNS_KEPT}`, parseRuns, 20)
  .option('--max-rate <rate>', 'exit with 1 if a test flakes more often than this, such as 10% or 0.1', parseRate)
  .option('--json', 'print every test as JSON')
  .addOption(historyOption())
  .action(flaky);
