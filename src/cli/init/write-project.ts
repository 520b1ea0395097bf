import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { writeAtomically } from '../../base/write-atomically';
import { FileError } from '../../errors';
import { configFileIn } from '../../upkeep/project/config-file';
import { ownFolder } from '../own-package';
import { packageManager } from '../package-manager';
import { planManifest } from './manifest';

const templates = join(ownFolder, 'templates');

/** The sample's files import one another, so they are written together or not at all. */
const sample = /^(fixtures|pages|tests)\//;

/** The files of a new project. npm leaves some dot files out of a package, so their templates lack the dot. */
function templateFiles(): Map<string, string> {
  const names = readdirSync(templates, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(templates, name)).isFile())
    .sort();
  return new Map(
    names.map((name) => [
      name.replaceAll(sep, '/').replace(/^git/, '.git'),
      readFileSync(join(templates, name), 'utf8'),
    ]),
  );
}

export function writeProject(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw new FileError(`${folder} is a file, not a folder.`);
  // Planned first, so that a package.json that cannot be read stops everything.
  const manifest = planManifest(folder);
  const files = templateFiles();
  if (manifest.usesFolder) files.set('.npmrc', '# Copy packages that come from a folder.\ninstall-links=true\n');

  const has = (name: string): boolean => !!lstatSync(join(folder, name), { throwIfNoEntry: false });
  const config = configFileIn(folder);
  const conflict = [...files].find(
    ([name, text]) => sample.test(name) && has(name) && readFileSync(join(folder, name), 'utf8') !== text,
  )?.[0];

  for (const [name, text] of files) {
    const existing = name === 'playwright.config.ts' ? config : has(name) && name;
    if (existing) console.log(`kept     ${existing}`);
    else if (conflict && sample.test(name)) console.log(`left out ${name}, since ${conflict} is yours`);
    else {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text, { flag: 'wx' });
      console.log(`wrote    ${name}`);
    }
  }
  if (manifest.added.length) writeAtomically(join(folder, 'package.json'), manifest.text);
  console.log(
    manifest.added.length ? `added    to package.json: ${manifest.added.join(', ')}` : 'kept     package.json',
  );

  const path = relative('.', resolve(folder));
  const { name: manager, exec } = packageManager();
  const steps = [
    ...(path ? [`cd ${/^[\w./\\-]+$/.test(path) ? path : `"${path}"`}`] : []),
    `${manager} install${manifest.usesFolder && manager === 'npm' ? ' --install-links' : ''}`,
    `${exec} playwright test`,
    `${exec} drivewright report --open`,
  ];
  console.log(`\nNext:\n${steps.map((step) => `  ${step}\n`).join('')}`);
  console.log(
    'To record a test of your own site, put BASE_URL=<its address> in a file named .env, and run:\n' +
      `  ${exec} drivewright record --output tests/first.spec.ts\n`,
  );
  if (config) console.log(`Compare your ${config} with ${join(templates, 'playwright.config.ts')}.`);
  if (manager !== 'npm') console.log(`The workflow in .github/ uses npm. Change its commands to ${manager}'s.`);
  console.log(`If a browser does not start, \`${exec} drivewright doctor\` says why.`);
}
