// Builds dist/: the framework as CommonJS, the scripts for pages, and (without --no-types) the declarations.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildPageScripts } from './build-page-scripts.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const sources = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((file) => join(folder, file).replaceAll(sep, '/'))
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'));

const runsInNode = (file) => !file.startsWith('src/in-page/') && !file.startsWith('fixtures/example/');

// Each source file becomes one file. The package ships its sources, so the maps need no copy of them.
const forNode = {
  outdir: 'dist',
  outbase: '.',
  platform: 'node',
  target: 'node20',
  sourcemap: true,
  sourcesContent: false,
};

rmSync('dist', { recursive: true, force: true });

// One module format serves ESM and CommonJS projects alike, so no project ends up with two copies of our classes.
await build({ ...forNode, format: 'cjs', entryPoints: [...sources('src'), ...sources('fixtures')].filter(runsInNode) });
await build({
  ...forNode,
  format: 'esm',
  entryPoints: ['src/report/build/allurerc-exports.mts'],
  outExtension: { '.js': '.mjs' },
});

await buildPageScripts(sources('src/in-page/scripts'));

for (const program of ['main', 'allure']) chmodSync(`dist/src/cli/${program}.js`, 0o755);

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
}
