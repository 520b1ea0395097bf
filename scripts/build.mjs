// Builds dist/: the framework as CommonJS, the scripts for pages, and (without --no-types) the declarations.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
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

rmSync('dist', { recursive: true, force: true });

// One module format serves ESM and CommonJS projects alike, so no project ends up with two copies of our classes.
await build({
  entryPoints: [...sources('src'), ...sources('fixtures')].filter(belongsToPackage),
  outdir: 'dist',
  outbase: '.',
  platform: 'node',
  format: 'cjs',
  target: 'node20',
});

await buildPageScripts(sources('src/in-page/scripts'));
joinModules('fixtures/index.js');
// The engine holds a copy of ivya, whose licence has to travel with it.
const ivya = join('node_modules', 'ivya');
const licence = readdirSync(ivya).find((file) => /^licen[cs]e/i.test(file));
copyFileSync(join(ivya, licence), 'dist/src/in-page/ivya-LICENSE');

if (existsSync('dist/src/cli/main.js')) chmodSync('dist/src/cli/main.js', 0o755);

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
