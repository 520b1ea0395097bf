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

/** `before` is what the project has installed when Drivewright comes. */
function newProject(name, source, type, before = []) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type }));
  if (before.length) install(folder, '--save-dev', ...before);
  install(folder, '--save-dev', source);
  npx(folder, 'drivewright', 'init');
  install(folder);
  return folder;
}

const manifestIn = (...folder) => JSON.parse(readFileSync(join(...folder, 'package.json'), 'utf8'));

const checks = {
  tarball: () => newProject('tarball', tarball(), 'commonjs'),
  git: () => newProject('git', `git+${pathToFileURL(clone).href}`, 'module'),
  oldest() {
    const playwright = manifestIn(clone, 'tests/oldest-playwright').dependencies['@playwright/test'];
    const selenium = manifestIn(clone).peerDependencies['selenium-webdriver'].slice(1);
    // npm saves this as a range, within which it is free to upgrade.
    const folder = newProject('oldest', tarball(), 'commonjs', [`@playwright/test@${playwright}`]);
    install(folder, '--save-dev', '--save-exact', 'node@20.19', `selenium-webdriver@${selenium}`);
    const { version } = manifestIn(folder, 'node_modules/@playwright/test');
    if (version !== playwright) throw new Error(`The install took Playwright from ${playwright} to ${version}.`);
    npx(folder, 'node', '--eval', "process.exit(Number(!process.version.startsWith('v20.19.')))");
    return folder;
  },
  newest() {
    const folder = newProject('newest', tarball(), 'commonjs');
    // npx puts this package's `node` first on PATH. For a range, npm would pick what suits the Node that runs it.
    install(folder, '--save-dev', 'node@22', '@playwright/test@latest', 'selenium-webdriver@latest');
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
