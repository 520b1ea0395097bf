// `npm run bench:diagnose`: scores `drivewright diagnose` on tests with known races, and on sound tests.
import { Command, Option } from 'commander';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { findProgram } from '../../dist/src/launch/find-program.js';
import { phases } from './phases.mjs';
import { Project } from './project.mjs';
import { printScore } from './score.mjs';
import { loadSuites } from './suites.mjs';

const executablePath = findProgram(['chromium-headless-shell', 'chrome-headless-shell']);
const BROWSERS = {
  ...(executablePath && { shell: { browserName: 'chromium', launchOptions: { executablePath } } }),
  chrome: { browserName: 'chromium' },
  firefox: { browserName: 'firefox' },
};

const command = new Command('npm run bench:diagnose --')
  .addOption(
    new Option('--phase <names...>', '`check` runs each test once, and `score` only prints what is saved')
      .choices([...Object.keys(phases), 'score'])
      .default(['diagnose', 'replay', 'plain']),
  )
  .addOption(new Option('--browser <name>').choices(Object.keys(BROWSERS)).default(Object.keys(BROWSERS)[0]))
  .option('--only <parts...>', 'the suites whose name has one of these in it, such as tuning or site/order')
  .option('--results <folder>', 'where projects and results are kept; give it again to go on with a measurement')
  .option('--times <n>', 'how many replays and plain runs each race gets', Number, 20)
  .option('--jobs <n>', 'how many suites run at a time', Number, 2)
  .option('--wait <ms>', 'the timeout of each action and assertion; raise it on a busy machine', Number, 2000)
  .option('--port <n>', 'the first of the ports, one for each suite', Number, 4600);
const options = command.parse().opts();
const results = resolve(options.results ?? mkdtempSync(join(tmpdir(), 'drivewright-bench-diagnose-')));

const measured = loadSuites()
  .map((suite, index) => {
    const folder = join(results, options.browser, suite.name);
    const file = join(folder, 'measured.json');
    const saved = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
    const save = () => writeFileSync(file, JSON.stringify(saved, null, 2));
    return { suite, folder, port: options.port + index, saved, save };
  })
  .filter(({ suite }) => options.only?.some((part) => suite.name.includes(part)) ?? true);
if (!measured.length) command.error(`No suite has ${options.only.join(' or ')} in its name.`);

async function measure(phase, { suite, folder, port, saved, save }) {
  const { browser, wait: waitMs, times } = options;
  const began = performance.now();
  const project = await Project.open(suite, folder, { port, browser, use: BROWSERS[browser], waitMs });
  try {
    await phases[phase]({ suite, project, saved, save, times });
  } finally {
    await project.close();
  }
  const seconds = ((performance.now() - began) / 1000).toFixed(0);
  console.log(`${phase} ${suite.name}: ${seconds} s, at a load of ${loadavg()[0].toFixed(1)}`);
}

console.log(`The results are kept in ${results}.`);
for (const phase of options.phase.filter((name) => name !== 'score')) {
  // The longest go first, so that the jobs end together.
  const queue = measured.toSorted((a, b) => b.suite.tests.length - a.suite.tests.length).values();
  const job = async () => {
    for (const entry of queue) {
      await measure(phase, entry).catch((error) => {
        console.error(`${phase} ${entry.suite.name} failed. ${error.message}`);
        process.exitCode = 1;
      });
    }
  };
  await Promise.all(Array.from({ length: options.jobs }, job));
}
if (options.phase.some((name) => name !== 'check')) printScore(measured);
