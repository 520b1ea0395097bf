// `npm test`: sets up what is missing, and runs all of the project's tests.
import { stripVTControlCharacters } from 'node:util';
import { browsers, headlessShell, installAbsentPrograms, setUpPrograms, testTools } from './set-up/programs.mjs';
import { setUpProject } from './set-up/project.mjs';
import { drivewright, playwright, run } from './set-up/run.mjs';
import { tuneForTests } from './set-up/tuning.mjs';

const projects = (...names) => names.map((name) => `--project=${name}`);
const framework = [...playwright, '--config=tests/framework'];

const stages = [
  {
    name: 'Drivewright',
    command: [...framework, ...projects('runner', '*chrome*', 'firefox*', 'unit')],
    env: { ALL_PROJECTS: '1' },
  },
  {
    name: 'The comparison suite on native Playwright',
    // A run empties its output folder, which would lose what the first one's failures left.
    command: [...framework, ...projects('native'), '--output=test-results/native'],
    env: { SUBJECT: 'native' },
  },
  { name: 'The example', command: [...playwright, ...projects('chrome', 'firefox'), '--workers=2', '--retries=0'] },
  { name: "The example's locator files", command: [...drivewright, 'locators', 'check', 'pages'] },
];

const needs = [...browsers, ...testTools];
await Promise.all([setUpProject(), installAbsentPrograms(needs)]);
if ((await setUpPrograms(needs)).length) process.exit(1);
await installAbsentPrograms([headlessShell]);
await (await import('./set-up/grid-jars.mjs')).gridJars();
tuneForTests();

const totals = { passed: 0, failed: 0 };
for (const { name, command, env } of stages) {
  console.log(`\n${name}`);
  let output = '';
  const exitCode = await run(command, { env, onOutput: (text) => (output += text) });
  const count = (word) =>
    Number([...stripVTControlCharacters(output).matchAll(new RegExp(`^ {2}(\\d+) ${word}`, 'gm'))].at(-1)?.[1] ?? 0);
  totals.passed += count('passed');
  totals.failed += exitCode ? Math.max(1, count('failed')) : 0;
}
console.log(`\n${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed ? 1 : 0;
