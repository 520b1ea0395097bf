// Installs the locked packages, when they are out of date. It needs nothing but Node and npm.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { npm, runOrExit } from './run.mjs';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const NPM_CI = [...npm, 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];

/** The development packages that something besides Drivewright's own tests names. */
function packagesOutsideTests({ devDependencies, dependencies, peerDependencies, scripts }) {
  const inside = (folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file));
  const files = ['playwright.config.ts', 'eslint.config.mjs', 'scripts/build.mjs', 'scripts/build-page-scripts.mjs'];
  const code = [...files, ...['src', 'fixtures', 'pages', 'demo', 'tests/shop'].flatMap(inside)]
    .filter((file) => /\.(m?ts|mjs)$/.test(file))
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
  const commands = Object.values(scripts).join(' ').split(' ');
  const isNamed = (name) =>
    name in { node: true, ...dependencies, ...peerDependencies } ||
    commands.includes(name) ||
    [`'${name}'`, `'${name}/`].some((specifier) => code.includes(specifier));
  const typed = (name) => name.replace(/^@types\/(.+)__/, '@$1/').replace(/^@types\//, '');
  return Object.fromEntries(Object.entries(devDependencies).filter(([name]) => isNamed(typed(name))));
}

function isInstalled(wanted) {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record)) return false;
  const [installed, locked] = [record, 'package-lock.json'].map((file) => readJson(file).packages);
  const isCurrent = (path) => installed[path]?.version === locked[path]?.version && existsSync(path);
  return [...Object.keys(installed), ...wanted.map((name) => `node_modules/${name}`)].every(
    (path) => !locked[path] || isCurrent(path),
  );
}

/** npm cannot leave out single packages, so it gets a shorter package.json and the same lock file in another folder. */
async function installOnly(manifest) {
  const folder = join('.drivewright', 'install');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  for (const file of ['package-lock.json', '.npmrc'].filter((name) => existsSync(name)))
    copyFileSync(file, join(folder, file));
  await runOrExit('Installing the packages', [...NPM_CI, '--prefix', folder]);
  rmSync('node_modules', { recursive: true, force: true });
  renameSync(join(folder, 'node_modules'), 'node_modules');
  rmSync(folder, { recursive: true });
}

export async function installPackages({ forTests }) {
  const whole = readJson('package.json');
  const manifest = forTests ? whole : { ...whole, devDependencies: packagesOutsideTests(whole) };
  if (isInstalled(Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }))) return;
  // Whoever has installed everything once keeps everything.
  const hasAll = Object.keys(whole.devDependencies).some(
    (name) => !(name in manifest.devDependencies) && existsSync(`node_modules/${name}`),
  );
  await (forTests || hasAll ? runOrExit('Installing the packages', NPM_CI) : installOnly(manifest));
}
