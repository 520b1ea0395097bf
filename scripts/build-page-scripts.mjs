// Builds src/in-page/scripts. Each export becomes a function whose text holds all that it uses, so Node imports it as
// usual, with its type, and sends `toString()` to the page.
import { build } from 'esbuild';
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const PACKAGE_FOLDER = /.*node_modules\/(?:@[^/]+\/)?[^/]+/;
// Without BiDi the engine runs among the page's globals, and many a page has a `Node` of its own.
const CONSTANTS = {
  'Node.ELEMENT_NODE': '1',
  'Node.TEXT_NODE': '3',
  'Node.COMMENT_NODE': '8',
  'Node.DOCUMENT_NODE': '9',
  'Node.DOCUMENT_POSITION_FOLLOWING': '4',
};

// The fake timers ask for Node's `util` wherever there is a `process`, which some pages define.
const withoutNodeUtil = {
  name: 'without-node-util',
  setup(build) {
    build.onResolve({ filter: /^util$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    build.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

async function exportsOf(file) {
  const { metafile } = await build({ entryPoints: [file], format: 'esm', write: false, metafile: true });
  return Object.values(metafile.outputs)[0].exports;
}

/** An assignment, where an export would bring helpers that rely on built-ins which the page may have replaced. */
async function selfContained(file, name) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `import { ${name} } from './${file}'; $exported = ${name};`, resolveDir: '.' },
    bundle: true,
    plugins: [withoutNodeUtil],
    minify: true,
    define: CONSTANTS,
    format: 'iife',
    target: 'es2022',
    write: false,
    metafile: true,
  });
  return {
    packages: Object.keys(metafile.inputs).flatMap((input) => PACKAGE_FOLDER.exec(input) ?? []),
    code: `exports.${name} = function () { let $exported; ${outputFiles[0].text}return $exported(...arguments); };\n`,
  };
}

/** A page cannot import a package, so the scripts hold the code of those that they use. Its licence goes with it. */
function copyLicence(folder) {
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  copyFileSync(join(folder, licence), `dist/src/in-page/${basename(folder)}-LICENSE`);
}

export async function buildPageScripts(files) {
  for (const file of files) {
    const scripts = await Promise.all((await exportsOf(file)).map((name) => selfContained(file, name)));
    const target = join('dist', file.replace(/\.ts$/, '.js'));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, scripts.map(({ code }) => code).join(''));
    for (const folder of new Set(scripts.flatMap(({ packages }) => packages))) copyLicence(folder);
  }
}
