// Makes one file of the parts of Allure that build a report, beside the data files and the licences that go with them.
import { build } from 'esbuild';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';

const FOLDER = 'dist/src/report/build';
const BESIDE_ITSELF = /new URL\("([^"]+)", import\.meta\.url\)/g;

/** Copies each file that a module finds by its own address, and points the module at the copy. */
function withDataFiles({ path }) {
  const contents = readFileSync(path, 'utf8').replace(BESIDE_ITSELF, (_call, name) => {
    const file = join(dirname(path), name);
    const copy = posix.join(
      'allure',
      ...relative('node_modules/@allurereport', file)
        .split(sep)
        .filter((part) => part !== 'dist'),
    );
    cpSync(file, join(FOLDER, copy));
    return `new URL("./${copy}", import.meta.url)`;
  });
  return { contents };
}

function licenceOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  return [
    `# ${name} ${version}, ${license}${author ? `, by ${author.name ?? author}` : ''}`,
    ...files.map((file) => readFileSync(join(folder, file), 'utf8')),
  ].join('\n\n');
}

export async function buildAllure() {
  const setup = ({ onLoad }) => onLoad({ filter: /@allurereport.*\.js$/ }, withDataFiles);
  const { metafile } = await build({
    entryPoints: ['src/report/build/allure-parts.mts'],
    outfile: `${FOLDER}/allure-parts.mjs`,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    minifyWhitespace: true,
    external: ['jiti'],
    banner: {
      js: "import { createRequire as $requireFor } from 'node:module'; const require = $requireFor(import.meta.url);",
    },
    plugins: [{ name: 'data files', setup }],
    metafile: true,
  });
  const inputs = Object.keys(Object.values(metafile.outputs)[0].inputs);
  const packages = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  writeFileSync(`${FOLDER}/allure-parts-LICENSE`, [...packages].sort().map(licenceOf).join('\n\n'));
}
