// `npm run test:quick [-- firefox]`: the unit tests, and the everyday calls on one browser.
import { existsSync } from 'node:fs';
import { setUpProject } from './set-up/project.mjs';
import { playwright, run } from './set-up/run.mjs';
import { tuneForTests } from './set-up/tuning.mjs';

const EVERYDAY = [
  'compat/asserting',
  'compat/clicking',
  'compat/evaluating',
  'compat/filling',
  'compat/finding-by-meaning',
  'compat/finding-by-selector',
  'compat/frames',
  'compat/navigating',
  'compat/reading',
  'compat/routing',
  'compat/tabs',
  'compat/typing',
  'browser/errors',
  'browser/page-objects',
  'browser/round-trips',
  'browser/session/isolation',
  'browser/stale-elements',
  'browser/table/rows',
].map((name) => `tests/framework/${name}.spec.ts`);

const [browser = 'chrome', ...rest] = process.argv.slice(2);
if (!['chrome', 'firefox'].includes(browser) || rest.length) {
  console.error('Usage: npm run test:quick [-- chrome|firefox]');
  process.exit(2);
}

// The runner would pass over a file that has been renamed, without a word.
const gone = EVERYDAY.filter((file) => !existsSync(file));
if (gone.length) {
  console.error(`scripts/test-quick.mjs names files that do not exist: ${gone.join(', ')}`);
  process.exit(1);
}

await setUpProject();
tuneForTests();
const projects = ['--config=tests/framework', '--project=unit', `--project=*${browser}`];
process.exitCode = await run([...playwright, ...projects, 'tests/framework/unit/', ...EVERYDAY]);
