// Puts the modules that the package's entry loads into one file. The runner and each worker load them all, and finding
// and reading 400 files takes several times as long as running them. Each file stays, as a pointer into the joined one.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

/** The runner would compile a `.js` file outside node_modules, as that of a linked copy is, and read its source map. */
const JOINED = 'modules.joined';
/** A module's own imports. Those that it makes later, inside a function, stay as they are. */
const IMPORT = /^((?:var \w+ = (?:__toESM\()?|__reExport\(\w+, ))require\("(\.[^"]*)"\)/gm;
/** What tells an ES module the names of the exports. */
const NAMES = /^0 && \(module\.exports = \{.*/ms;

/** What esbuild puts at the top of every module. One copy of each serves them all. */
const HELPER = /^var (__\w+) = (?:[^\n]*;|.*?^[})]+;)\n/gms;
/** esbuild's own makes a copy of the exports, with a second getter for each. */
const AS_COMMON_JS = 'var __toCommonJS = (exports) => Object.defineProperty(exports, "__esModule", { value: true });\n';

/** Code that a worker takes from its cache cannot use `import()` without a warning from Node, so a file beside it does. */
const IMPORTER = 'import.joined';
const LOADER = `const $import = require("./${IMPORTER}");
const loaded = new Map();
function $load(id) {
  if (!loaded.has(id)) {
    const module = { exports: {} };
    loaded.set(id, module);
    modules[id](module, module.exports);
  }
  return loaded.get(id).exports;
}
function $place(id) {
  const file = require('node:path').join(__dirname, id);
  return [require('node:module').createRequire(file), file, require('node:path').dirname(file)];
}
module.exports = $load;`;

export function joinModules(entry) {
  const modules = [];
  const ids = new Set([entry]);
  const helpers = new Map([['__toCommonJS', AS_COMMON_JS]]);
  const share = (helper, name) => (helpers.has(name) || helpers.set(name, helper)) && '';
  for (const id of ids) {
    const built = readFileSync(`dist/${id}`, 'utf8');
    const code = built
      .replace(NAMES, '')
      .replace(HELPER, share)
      .replace(IMPORT, (_line, start, path) => {
        const stem = posix.join(posix.dirname(id), path);
        const imported = existsSync(`dist/${stem}.js`) ? `${stem}.js` : `${stem}/index.js`;
        ids.add(imported);
        return `${start}$load("${imported}")`;
      });
    if (/import\("\./.test(code)) throw new Error(`${id} has a relative import(), which would start from ${JOINED}.`);
    const needsPlace = /(?<!\.)require(\("\.|\.)|__filename|__dirname/.test(code);
    const place = needsPlace ? `const [require, __filename, __dirname] = $place("${id}");\n` : '';
    // The brackets have V8 compile the function as it reads it, and not a second time when it runs.
    modules.push(
      `"${id}": (function (module, exports) {\n${place}${code.replace(/(?<=await )import\(/g, '$import(')}\n})`,
    );
    // In two statements, since Node would search a file that is exported directly for the names of its exports.
    const pointer = `const load = require("${posix.relative(posix.dirname(id), JOINED)}");\nmodule.exports = load("${id}");\n`;
    writeFileSync(`dist/${id}`, pointer + (NAMES.exec(built)?.[0] ?? ''));
  }
  writeFileSync(`dist/${IMPORTER}`, 'module.exports = (name) => import(name);\n');
  const head = `"use strict";\n${[...helpers.values()].join('')}`;
  writeFileSync(`dist/${JOINED}`, `${head}const modules = {\n${modules.join(',\n')}\n};\n${LOADER}\n`);
}
