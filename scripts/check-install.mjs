// Installs the committed state of this repository as a new user would, and runs the first test on Chrome and Firefox.
// It needs the npm registry and takes minutes, so `npm test` leaves it out.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const scratch = mkdtempSync(join(tmpdir(), 'drivewright-install-'));
const clone = join(scratch, 'clone');

/** Without what `npm run` adds, which points at this repository. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle)_|npm_config_(local_)?prefix$)/.test(name)),
);

function run(cwd, command, ...args) {
  console.log(`$ ${command} ${args.join(' ')}`);
  // On Windows npm and npx are batch files, which need a shell.
  const shell = process.platform === 'win32';
  const { status } = spawnSync(command, shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd,
    env,
    shell,
    stdio: 'inherit',
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed in ${cwd}`);
}

const install = (folder, ...args) =>
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', ...args);
const npx = (folder, ...args) => run(folder, 'npx', '--no', '--', ...args);

function tarball() {
  const packed = () => readdirSync(clone).find((name) => name.endsWith('.tgz'));
  if (!packed()) {
    install(clone, '--ignore-scripts');
    run(clone, 'npm', 'pack', '--loglevel=error');
  }
  return join(clone, packed());
}

function newProject(name, source, type) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type }));
  install(folder, '--save-dev', source);
  npx(folder, 'drivewright', 'init');
  install(folder);
  return folder;
}

/** Each peer dependency, at the version that `pick` takes from its range. */
function peers(pick) {
  const { peerDependencies } = JSON.parse(readFileSync(join(clone, 'package.json'), 'utf8'));
  return Object.entries(peerDependencies).map(([name, range]) => `${name}@${pick(range)}`);
}

const checks = {
  tarball: () => newProject('tarball', tarball(), 'commonjs'),
  git: () => newProject('git', `git+${pathToFileURL(clone).href}`, 'module'),
  oldest() {
    const folder = newProject('oldest', tarball(), 'commonjs');
    install(folder, '--save-dev', '--save-exact', 'node@20.19', ...peers((range) => range.slice(1)));
    npx(folder, 'node', '--eval', "process.exit(Number(!process.version.startsWith('v20.19.')))");
    return folder;
  },
  newest() {
    const folder = newProject('newest', tarball(), 'commonjs');
    // npx puts this package's `node` first on PATH. For a range, npm would pick what suits the Node that runs it.
    install(folder, '--save-dev', 'node@22', ...peers(() => 'latest'));
    npx(folder, 'node', '--eval', "process.exit(Number(!process.version.startsWith('v22.')))");
    return folder;
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks);
try {
  const unknown = names.find((name) => !Object.hasOwn(checks, name));
  if (unknown) throw new Error(`There is no check named ${unknown}. Use ${Object.keys(checks).join(', ')}.`);
  run(scratch, 'git', 'clone', '--quiet', fileURLToPath(new URL('..', import.meta.url)), clone);
  for (const name of names) {
    console.log(`\n== ${name}`);
    const folder = checks[name]();
    npx(folder, 'tsc');
    npx(folder, 'drivewright', 'doctor', 'chrome', 'firefox');
    npx(folder, 'playwright', 'test', '--project=chrome', '--project=firefox', '--retries=0');
    npx(folder, 'drivewright', 'report');
    npx(folder, 'allure', 'generate', 'allure-results', '--output=by-allure');
  }
  console.log(`\nPassed: ${names.join(', ')}.`);
  rmSync(scratch, { recursive: true });
} catch (error) {
  console.error(`\n${error.message}\nIts files are kept in ${scratch}.`);
  process.exitCode = 1;
}
