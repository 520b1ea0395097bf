// Builds dist/: the framework as CommonJS, the in-page engine as one script, and (without --no-types) the declarations.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);

const sources = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((file) => join(folder, file).replaceAll(sep, '/'))
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'));

const belongsToPackage = (file) => !file.startsWith('src/in-page/') && file !== 'fixtures/shop.ts';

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

if (existsSync('src/in-page/index.ts')) {
  await build({
    entryPoints: ['src/in-page/index.ts'],
    outfile: 'dist/src/in-page/engine.js',
    bundle: true,
    minify: true,
    format: 'iife',
    globalName: 'drivewright',
    target: 'es2022',
  });
}

if (existsSync('dist/src/cli/main.js')) chmodSync('dist/src/cli/main.js', 0o755);

if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
    stdio: 'inherit',
  });
}
