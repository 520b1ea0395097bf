// Builds dist/: the framework as CommonJS, the scripts for pages, and (without --no-types) the declarations.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildPageScripts } from './build-page-scripts.mjs';
import { joinModules } from './join-modules.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);

const sources = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((file) => join(folder, file).replaceAll(sep, '/'))
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'));

const belongsToPackage = (file) => !file.startsWith('src/in-page/') && !file.startsWith('fixtures/example/');

// One module format serves ESM and CommonJS projects alike, so no project ends up with two copies of our classes.
const forNode = { outdir: 'dist', outbase: '.', platform: 'node', format: 'cjs', target: 'node20' };

/** A package's licence has to travel with a copy of its code. */
function copyLicence(name, folder) {
  const licence = readdirSync(join('node_modules', name)).find((file) => /^licen[cs]e/i.test(file));
  copyFileSync(join('node_modules', name, licence), join('dist', folder, `${name}-LICENSE`));
}

async function buildWithCopy(file, name) {
  const keepOthersOut = ({ path, importer }) =>
    importer === resolve(file) && path.split('/')[0] !== name ? { path, external: true } : undefined;
  const plugin = { name: 'copy', setup: ({ onResolve }) => onResolve({ filter: /./ }, keepOthersOut) };
  await build({ ...forNode, entryPoints: [file], bundle: true, plugins: [plugin] });
  copyLicence(name, dirname(file));
}

rmSync('dist', { recursive: true, force: true });

await build({ ...forNode, entryPoints: [...sources('src'), ...sources('fixtures')].filter(belongsToPackage) });

// Each of these files uses a small part of a package of about 2 MB. It gets a copy of that part, which spares users the rest.
await buildWithCopy('src/model/data/csv-rows.ts', 'csv-parse');
await buildWithCopy('src/model/locator-file/check/check-css.ts', 'css-tree');

// A worker loads this before the joined modules, so it must not import any of them.
await build({ ...forNode, entryPoints: ['src/launch/compiled-code.ts'], bundle: true, packages: 'external' });
await build({
  ...forNode,
  entryPoints: ['src/report/build/allurerc-exports.mts'],
  format: 'esm',
  outExtension: { '.js': '.mjs' },
});

await buildPageScripts(sources('src/in-page/scripts'));
joinModules('fixtures/index.js');
// The engine holds a copy of ivya.
copyLicence('ivya', 'src/in-page');

for (const program of ['main', 'allure']) chmodSync(`dist/src/cli/${program}.js`, 0o755);

if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
    stdio: 'inherit',
  });
  // Inferred types name the runner's inner packages, which a strict install such as pnpm's keeps out of our reach.
  for (const file of readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const text = readFileSync(join('dist', file), 'utf8');
    writeFileSync(
      join('dist', file),
      text.replace(/import\("playwright(\/test|-core)"\)/g, 'import("@playwright/test")'),
    );
  }
}
