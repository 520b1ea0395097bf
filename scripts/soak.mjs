// `npm run soak`: runs many tests on one session, and fails if the last tenth is slower or larger than the first.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Argument, Command } from 'commander';
import { median } from '../bench/figures.mjs';
import { setUpProject } from './set-up/project.mjs';
import { playwright, run } from './set-up/run.mjs';

/** Each measure's name, and the most that it may grow. A browser fills its own caches at first. */
const MEASURES = {
  ms: ['time for a test (ms)', 1.2],
  heap: ["worker's heap (MB)", 1.2],
  rss: ["worker's memory (MB)", 1.2],
  ...(process.platform === 'linux' && { tree: ['memory with the browser (MB)', 1.5] }),
};

const command = new Command('npm run soak --')
  .addArgument(new Argument('[browsers...]').choices(['chrome', 'firefox']).default(['chrome', 'firefox']))
  .option('--tests <number>', 'how many on each browser', Number, 1000)
  .parse();
const { tests } = command.opts();
// The browser's memory is sampled in every fifth test, and each tenth needs a sample.
if (!Number.isInteger(tests) || tests < 50) command.error('--tests has to be a whole number, 50 or more.');

const tenth = Math.floor(tests / 10);
const rows = [];

await setUpProject();
mkdirSync('test-results', { recursive: true });
for (const browser of command.processedArgs[0]) {
  const file = resolve(`test-results/soak-${browser}.jsonl`);
  writeFileSync(file, '');
  const env = { SOAK_TESTS: String(tests), SOAK_FILE: file };
  if (await run([...playwright, '--config=tests/framework/soak', `--project=${browser}`], { env })) process.exit(1);
  const samples = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  for (const [key, [measure, limit]] of Object.entries(MEASURES)) {
    const medianOf = (part) => median(part.flatMap((sample) => sample[key] ?? []));
    const [first, last] = [medianOf(samples.slice(0, tenth)), medianOf(samples.slice(-tenth))];
    rows.push({
      browser,
      measure,
      first: +first.toFixed(1),
      last: +last.toFixed(1),
      ratio: +(last / first).toFixed(2),
      limit,
    });
  }
}

console.log(`Medians of the first and last ${tenth} of ${tests} tests:`);
console.table(rows);
const grown = rows.filter(({ ratio, limit }) => !(ratio <= limit));
for (const { browser, measure } of grown) console.error(`${browser}: ${measure} grew past its limit.`);
process.exitCode = grown.length ? 1 : 0;
