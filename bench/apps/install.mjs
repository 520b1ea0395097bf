// Installs a release's pinned packages, and seeds its database, once, in the user's cache folder.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { applications } from './applications.mjs';

const { platform } = createRequire(import.meta.url)('../../dist/src/base/platform.js');

const run = promisify(execFile);
const here = fileURLToPath(new URL('.', import.meta.url));
const cache = join(platform.cacheFolder, 'applications');
const python = process.env.PYTHON || 'python3';
const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];

/** The folder that `fill` made from these inputs. It gets its name only when whole, so several runs can share the cache. */
async function cached(name, inputs, fill) {
  const folder = join(cache, `${name}-${createHash('sha256').update(inputs.join('\0')).digest('hex').slice(0, 10)}`);
  if (existsSync(folder)) return folder;
  console.error(`Preparing ${folder}…`);
  mkdirSync(cache, { recursive: true });
  const partial = mkdtempSync(`${folder}.partial-`);
  try {
    await fill(partial);
    if (!existsSync(folder)) renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}

async function installFromNpm(name, release, pins) {
  const packages = readFileSync(pins, 'utf8').trim().split('\n');
  // Install scripts stay off, since that is where packages send their telemetry.
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--no-package-lock', '--no-update-notifier'];
  const folder = await cached(`${name}-${release}`, packages, (prefix) =>
    run(npm[0], [...npm.slice(1), 'install', `--prefix=${prefix}`, ...flags, ...packages]),
  );
  return { command: [process.execPath, join(here, name, 'server.mjs'), join(folder, 'node_modules')] };
}

async function installFromPypi(name, release, pins) {
  const version = (await run(python, ['--version'])).stdout.trim();
  if (!version.startsWith('Python 3.11.')) {
    throw new Error(`The pins of ${name} are for Python 3.11, but ${python} is ${version}. Set PYTHON to another one.`);
  }
  const flags = ['--no-deps', '--no-compile', '--quiet', '--disable-pip-version-check'];
  const packages = await cached(`${name}-${release}`, [readFileSync(pins)], (target) =>
    run(python, ['-m', 'pip', 'install', ...flags, `--target=${target}`, `--requirement=${pins}`]),
  );
  const env = {
    PYTHONPATH: [packages, join(here, 'python')].join(delimiter),
    PYTHONPYCACHEPREFIX: join(cache, 'bytecode'),
    PYTHONDONTWRITEBYTECODE: '',
    PYTHONWARNINGS: 'ignore',
    APP_RELEASE: release,
  };
  const script = join(here, name, 'server.py');
  // -S hides the packages that the machine's Python has.
  const command = [python, '-S', script];
  const sources = [script, join(here, 'python/catalogue.py'), join(here, 'python/django_site.py')];
  const seeded = await cached(
    `${name}-${release}-data`,
    [packages, ...sources.map((file) => readFileSync(file))],
    (data) =>
      run(python, ['-S', script, 'seed'], { env: { ...process.env, ...env, APP_DATABASE: join(data, 'shop.db') } }),
  );
  return { command, env, database: join(seeded, 'shop.db') };
}

/** Resolves to the `command` and `env` that serve the release, and its seeded `database` if it has one. */
export function install(name, release) {
  const installer = { npm: installFromNpm, pypi: installFromPypi }[applications[name].registry];
  return installer(name, release, join(here, name, `${release}.txt`));
}
