// Gets browsers, drivers and tools: what is installed, then ready builds, and a compiler only as the last resort.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { run } from './run.mjs';

const built = (path) => createRequire(import.meta.url)(`../../dist/src/${path}.js`);
const find = (name) => built('launch/find-program').findProgram([name]);

/** Each need's `problem` resolves to why it cannot be used, or to nothing. */
const browserProblem = (browserName) => () =>
  built('launch/check-browser')
    .checkInstalled({ browserName })
    .catch((error) => error.message.split('\n')[0]);
const programProblem =
  (...names) =>
  () =>
    names.every(find) ? undefined : `It needs ${names.join(' and ')}.`;

export const browsers = [
  {
    name: 'Chrome',
    commands: ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'],
    problem: browserProblem('chromium'),
    packages: ['chromium', 'chromium-driver', 'fonts-liberation'],
  },
  {
    name: 'Firefox',
    commands: ['firefox-esr', 'firefox'],
    problem: browserProblem('firefox'),
    packages: ['firefox-esr', 'fonts-liberation'],
    needsGeckodriver: true,
  },
];

const webkitGtk = {
  name: 'WebKitGTK',
  commands: ['WebKitWebDriver'],
  problem: programProblem('WebKitWebDriver', 'Xvfb'),
  packages: ['webkit2gtk-driver', 'xvfb', 'xauth'],
};

/** What only Drivewright's own tests need. */
export const testTools = [
  { name: 'Java', commands: ['java'], problem: programProblem('java'), packages: ['default-jre-headless'] },
  { name: 'ffmpeg', commands: ['ffmpeg'], problem: programProblem('ffmpeg'), packages: ['ffmpeg'] },
  ...(process.platform === 'linux' ? [webkitGtk] : []),
];

/** It only makes the tests quicker, so they also run without it. */
export const headlessShell = { commands: ['chromium-headless-shell'], packages: ['chromium-headless-shell'] };

const mayUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
const triedApt = new Set();

const aptCommands = (needs) => [
  ['apt-get', 'update', '-qq'],
  ['apt-get', 'install', '-qq', '--no-install-recommends', ...new Set(needs.flatMap(({ packages }) => packages))],
];

function show(command) {
  console.log(`$ ${command.join(' ')}`);
  return run(command, { env: { DEBIAN_FRONTEND: 'noninteractive' } });
}

async function installWithApt(needs) {
  const untried = needs.filter((need) => !triedApt.has(need));
  if (!mayUseApt || !untried.length) return;
  untried.forEach((need) => triedApt.add(need));
  for (const command of aptCommands(untried)) await show(command);
}

/** Installs what is plainly absent. It needs no build, so it can run beside `npm ci`. */
export function installAbsentPrograms(needs) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const isOnPath = (command) => folders.some((folder) => existsSync(join(folder, command)));
  return installWithApt(needs.filter(({ commands }) => !commands.some(isOnPath)));
}

/** Selenium Manager has been tried by now. */
async function installGeckodriver() {
  const [micromamba, cargo] = ['micromamba', 'cargo'].map(find);
  const prefix = built('launch/find-program').toolsFolder();
  const fromCondaForge = [
    'create',
    '--yes',
    '--quiet',
    '--prefix',
    prefix,
    '--override-channels',
    '-c',
    'conda-forge',
    'geckodriver',
  ];
  if (micromamba && (await show([micromamba, ...fromCondaForge])) === 0) return;
  if (!cargo) return;
  console.log('There is no ready build of geckodriver to be had. Compiling it takes a few minutes.');
  await show([cargo, 'install', 'geckodriver', '--locked']);
}

async function missingOf(needs) {
  const problems = await Promise.all(needs.map((need) => need.problem()));
  return new Map(needs.map((need, index) => [need, problems[index]]).filter(([, problem]) => problem));
}

/** Returns the needs that are still missing, after printing how to get them. */
export async function setUpPrograms(needs) {
  let missing = await missingOf(needs);
  const lacksDriver = ([need, problem]) => need.needsGeckodriver && problem.includes('geckodriver');
  await installWithApt([...missing].filter((entry) => !lacksDriver(entry)).map(([need]) => need));
  missing = await missingOf([...missing.keys()]);
  if ([...missing].some(lacksDriver)) await installGeckodriver();
  missing = await missingOf([...missing.keys()]);

  for (const [{ name }, problem] of missing) console.error(`\n${name} is missing. ${problem}`);
  if (missing.size) {
    const commands = aptCommands([...missing.keys()]).map((command) => `  sudo ${command.join(' ')}\n`);
    console.error(
      `\nOn Debian, run:\n\n${commands.join('')}\nFor other systems, and for geckodriver, see CONTRIBUTING.md.\n`,
    );
  }
  return [...missing.keys()];
}
