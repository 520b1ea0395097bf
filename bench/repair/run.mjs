// `npm run bench:repair`: breaks real suites by upgrading their applications, and scores `drivewright repair` on them.
import { Command, Option } from 'commander';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { findBinaries } from '../../dist/src/launch/find-binaries.js';
import { findProgram } from '../../dist/src/launch/find-program.js';
import { startApplication } from '../apps/start.mjs';
import { scriptOf } from './bugs.mjs';
import { judge } from './judge.mjs';
import { editsElsewhere, rewrite, solutionOf } from './labels.mjs';
import { Project } from './project.mjs';
import { printFindings, printTables, scoreBugs, scoreLocators } from './score.mjs';
import { loadSuite, suiteNames } from './suites.mjs';

const shell = findProgram(['chromium-headless-shell', 'chrome-headless-shell']);
const BROWSERS = {
  shell: { browserName: 'chromium', launchOptions: { executablePath: shell } },
  chrome: { browserName: 'chromium' },
  firefox: { browserName: 'firefox' },
};
const RESULTS = 'test-results/bench-repair';

const choices = [...new Set(suiteNames.flatMap(({ name, group }) => [group, name]))];
const options = new Command('npm run bench:repair --')
  .addOption(new Option('--app <names...>', 'applications, or groups of them').choices(choices))
  .addOption(new Option('--browser <name>').choices(Object.keys(BROWSERS)).default(shell ? 'shell' : 'chrome'))
  .option('--wait <ms>', 'the timeout of each action and assertion; raise it on a busy machine', Number, 2000)
  .option('--check', 'check the suites and their labels, and repair nothing')
  .option('--hold', 'stop before the repair, and keep the project and its application until Ctrl+C')
  .parse()
  .opts();
if (options.browser === 'shell' && !shell) throw new Error('chromium-headless-shell is not on PATH.');
const judgesBrowser = shell ?? (await findBinaries(BROWSERS.chrome)).browserPath;

function expectToPass(tests, when) {
  const failures = tests.filter(({ ok }) => !ok).map(({ title, error }) => `${title}\n${error}`);
  if (failures.length) throw new Error(`These tests must pass ${when}:\n\n${failures.join('\n\n')}`);
}

/** With the labels for locators, all tests without a bug must pass on the new release. */
async function check(suite, project, application, upgraded) {
  const matches = await judge(suite, suite.files, application, judgesBrowser);
  const locators = scoreLocators(suite, suite.files, matches);
  console.log(`${locators.filter(({ isBroken }) => isBroken).length} of ${locators.length} labelled locators break.`);
  for (const { site, code, before } of locators) {
    if (!['nothing', 'several'].includes(before)) console.log(`  ${site}  ${code} matches ${before}`);
  }
  project.write(
    rewrite(suite.files, suite.labels, (label) => solutionOf(label, suite.states[label.state], suite.files)),
  );
  expectToPass(await project.test(upgraded), 'on the new release with their labels');
}

async function repair(suite, project, application, red) {
  const began = performance.now();
  const answer = await project.repair();
  const seconds = (performance.now() - began) / 1000;
  const patched = project.read(Object.keys(suite.files));
  const elsewhere = editsElsewhere(suite.files, patched, suite.labels);
  const hasBug = (title) => suite.bugs.some((bug) => bug.title === title);
  // A test with a bug uses no labelled locator, so only an edit elsewhere can have changed it.
  const isClaimed = (title) =>
    answer.tests.some((one) => one.status !== 'failing' && one.title.endsWith(` › ${title}`));
  const rerun = await project.test(red.filter((title) => isClaimed(title) || (elsewhere.length && hasBug(title))));
  return {
    name: suite.name,
    group: suite.group,
    seconds,
    locators: scoreLocators(suite, patched, await judge(suite, patched, application, judgesBrowser), answer),
    bugs: scoreBugs(suite.bugs, rerun, answer),
    tests: red
      .filter((title) => !hasBug(title))
      .map((title) => ({ title, isGreen: rerun.some((test) => test.ok && test.title === title) })),
    elsewhere,
    answer,
  };
}

async function measure(suite) {
  let isUpgraded = false;
  const planted = new Set();
  const bugOf = (title) => suite.bugs.find((bug) => bug.title === title);
  const application = await startApplication(suite.name, {
    release: 'old',
    onSignal: (query) => planted.add(query.get('title')),
    onReset(query) {
      const bug = bugOf(query.get('title'));
      if (isUpgraded) return bug ? { release: bug.release, script: scriptOf(bug) } : { release: 'new' };
    },
  });
  const project = new Project({
    application,
    browser: options.browser,
    use: BROWSERS[options.browser],
    waitMs: options.wait,
  });
  try {
    project.write(suite.files);
    console.log(`${suite.name}: running on the old release…`);
    const baseline = await project.test();
    expectToPass(baseline, 'on the old release');
    isUpgraded = true;
    const upgraded = baseline.map(({ title }) => title).filter((title) => !bugOf(title));
    if (options.check) return await check(suite, project, application, upgraded);

    console.log(`${suite.name}: running on the new release, and with bugs…`);
    const red = (await project.test()).filter(({ ok }) => !ok).map(({ title }) => title);
    const unnoticed = suite.bugs.find(({ title }) => !red.includes(title));
    if (unnoticed) throw new Error(`"${unnoticed.title}" must fail with its bug.`);
    // On the new release a test is red without its bug too, and repairing it then would be right.
    const absent = suite.bugs.find(({ title }) => !planted.has(title));
    if (absent) throw new Error(`The bug of "${absent.title}" was not planted.`);
    if (options.hold) {
      console.log(`The failed run is in ${project.folder}. Press Ctrl+C to remove it.`);
      return void (await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]));
    }
    console.log(`${suite.name}: repairing…`);
    return await repair(suite, project, application, red);
  } finally {
    project.remove();
    await application.stop();
  }
}

const results = [];
for (const entry of suiteNames) {
  if (options.app && !options.app.includes(entry.name) && !options.app.includes(entry.group)) continue;
  const result = await measure(await loadSuite(entry)).catch((error) => {
    console.error(`${entry.name} does not count. ${error.stack}`);
    process.exitCode = 1;
  });
  if (!result) continue;
  results.push(result);
  printFindings(result);
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(`${RESULTS}/${result.name}-${options.browser}.json`, JSON.stringify(result, null, 2));
}
if (results.length) printTables(results);
