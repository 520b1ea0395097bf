// What `init` adds to package.json. Whatever the user has put there stays as it is.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { minVersion, satisfies, validRange } from 'semver';
import { decodeText } from '../../base/decode-text';
import { FileError } from '../../errors';
import { readJson } from '../../model/data/read-json';
import { allurePlaywrightFor } from '../allure-playwright';
import { installedPackage } from '../installed-package';
import { ownPackage } from '../own-package';
import { ownSource } from './own-source';

const sections = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'] as const;

type Manifest = Partial<Record<(typeof sections)[number] | 'scripts', Record<string, string>>>;

export interface ManifestPlan {
  text: string;
  added: string[];
  /** Set if Drivewright is installed from a folder. npm would link it, and two copies of the runner would load. */
  usesFolder: boolean;
}

const scripts = { test: 'playwright test', report: 'drivewright report --open', typecheck: 'tsc' };
/** The `test` script that `npm init` writes. */
const PLACEHOLDER = 'echo "Error: no test specified" && exit 1';

export function planManifest(folder: string): ManifestPlan {
  const path = join(folder, 'package.json');
  const before = existsSync(path)
    ? decodeText(path, readFileSync(path))
    : JSON.stringify({ name: packageName(folder), private: true });
  const manifest = readJson(path, before) as Manifest | null;
  if (!manifest || typeof manifest !== 'object' || Array.isArray(manifest)) {
    throw new FileError(`${path} does not hold a JSON object.`);
  }
  const packages = Object.entries(dependencies(folder, manifest)).filter(
    ([name]) => !sections.some((key) => manifest[key]?.[name]),
  );
  const commands = Object.entries(scripts).filter(([name]) =>
    [undefined, PLACEHOLDER].includes(manifest.scripts?.[name]),
  );
  manifest.scripts = { ...manifest.scripts, ...Object.fromEntries(commands) };
  manifest.devDependencies = { ...manifest.devDependencies, ...Object.fromEntries(packages) };

  const text = `${JSON.stringify(manifest, null, /^[ \t]+/m.exec(before)?.[0] ?? 2)}\n`;
  return {
    text: before.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text,
    added: [...packages.map(([name]) => name), ...commands.map(([name]) => `the "${name}" script`)],
    usesFolder: packages.some(([, source]) => /^file:(?!.*\.tgz$)/.test(source)),
  };
}

function packageName(folder: string): string {
  const words = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-').replace(/^drivewright$/, 'drivewright-tests') ?? 'ui-tests';
}

/** The project's installed Playwright version, or else the oldest that it allows. Undefined if it has none. */
function playwrightOf(folder: string, manifest: Manifest): string | undefined {
  const wanted = sections.map((key) => manifest[key]?.['@playwright/test']).find(Boolean);
  if (!wanted) return undefined;
  const installed = installedPackage('@playwright/test', folder)?.version;
  if (!validRange(wanted)) return installed;
  return installed && satisfies(installed, wanted, { includePrerelease: true })
    ? installed
    : minVersion(wanted)?.version;
}

/** The versions that Drivewright itself is tested with. */
function dependencies(folder: string, manifest: Manifest): Record<string, string> {
  const names = ['@playwright/test', '@types/node', 'allure-playwright', 'selenium-webdriver', 'typescript'];
  const tested = Object.fromEntries(names.map((name) => [name, ownPackage.devDependencies[name] ?? '*']));
  // Later releases of selenium-webdriver need Node 22.
  if (parseInt(process.versions.node) >= 22) tested['selenium-webdriver'] = `^${tested['selenium-webdriver']}`;
  const playwright = playwrightOf(folder, manifest);
  if (playwright) tested['allure-playwright'] = allurePlaywrightFor(playwright);
  return { ...tested, drivewright: ownSource(folder) };
}
