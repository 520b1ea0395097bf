// Finds the suites and reads their labels. A suite is a spec file or a folder of them, at <half>/<application>/<name>.
//
// `//! <kind>, <variety>: <name> or <name>` above a test makes it a race, and says what a right summary must name.
// For a pause, `//<` marks each line that it may name. Any other test is sound. All of this is model-labelled.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('.', import.meta.url));

function testsIn(source) {
  const tests = [];
  let label;
  for (const [index, line] of source.split('\n').entries()) {
    const [, kind, variety, names] = line.match(/\/\/! (\w+), ([^:]+)(?:: (.+))?$/) ?? [];
    if (kind) label = { kind, variety, names: names?.split(' or ') ?? [] };
    if (line.endsWith('//<')) tests.at(-1).label.names.push(`line ${index + 1}`);
    const title = line.match(/^\s*test\('(.+?)'/)?.[1];
    if (!title) continue;
    tests.push({ title, label });
    label = undefined;
  }
  return tests;
}

/** The files of each suite are without their comments, so that the command cannot see a label. */
export function loadSuites() {
  const suites = new Map();
  const halves = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  for (const { name: half } of halves) {
    for (const entry of readdirSync(join(root, half), { recursive: true }).sort()) {
      if (!entry.endsWith('.ts')) continue;
      const path = join(root, half, entry);
      const [application, item] = entry.split(sep);
      const name = `${half}/${application}/${item.replace('.spec.ts', '')}`;
      if (!suites.has(name)) suites.set(name, { name, half, application, files: {}, tests: [] });
      const source = readFileSync(path, 'utf8');
      suites.get(name).files[relative(root, path)] = source.replace(/(^| +)\/\/.*$/gm, '');
      suites.get(name).tests.push(...testsIn(source));
    }
  }
  return [...suites.values()];
}
