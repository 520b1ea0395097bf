// The linter holds the layers. This holds what it cannot see from one file.
import { expect, test } from '@playwright/test';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { repoRoot } from '../support/project';

/** Each file under `folders` with the files that it imports. */
function importGraph(folders: string[], extension: string, imports: RegExp) {
  const files = folders.flatMap((folder) =>
    readdirSync(join(repoRoot, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith(extension))
      .map((name) => join(repoRoot, folder, name)),
  );
  const importsOf = (file: string) =>
    [...readFileSync(file, 'utf8').matchAll(imports)].flatMap(([, path]) =>
      [path + extension, `${path}/index${extension}`].map((name) => join(dirname(file), name)).filter(existsSync),
    );
  return new Map(files.map((file) => [file, importsOf(file)]));
}

/** The imports that lie on a circle. */
function inCircles(graph: Map<string, string[]>) {
  const reachable = new Map<string, Set<string>>();
  for (const [file, imported] of graph) {
    const seen = new Set(imported);
    for (const next of seen) for (const further of graph.get(next) ?? []) seen.add(further);
    reachable.set(file, seen);
  }
  return [...graph].flatMap(([file, imported]) =>
    imported
      .filter((next) => reachable.get(next)?.has(file))
      .map((next) => [file, next].map((each) => relative(repoRoot, each))),
  );
}

/** Core's five owners stand at its top, and hold these parts from the folders below, which know their owners' types. */
const OWNERS_AND_PARTS = [
  ...['browser', 'context', 'page', 'frame', 'realm'],
  ...['calls/call', 'calls/instruments', 'calls/retry', 'events/frame-events', 'events/page-event'],
  ...['host/worker-state', 'locators/locator', 'locators/selector-engines', 'aria/ref-prefixes'],
].map((name) => join(`src/core/${name}.ts`));

test("no import circle spans folders, with type imports counted, but that of core's owners and their parts", () => {
  const circles = inCircles(importGraph(['src', 'fixtures'], '.ts', /(?:from |import\()'(\.[^']*)'/g));
  // A page and its frames know each other's types, which shows that circles are found.
  expect(circles).toContainEqual([join('src/core/page.ts'), join('src/core/frame.ts')]);
  const spanning = circles.filter(([from, to]) => dirname(from!) !== dirname(to!));
  expect(spanning.filter((files) => !files.every((file) => OWNERS_AND_PARTS.includes(file)))).toEqual([]);
});

test('no import circle exists at run time', () => {
  const graph = importGraph(
    ['src', 'fixtures'],
    '.ts',
    /(?:^(?:import|export) (?!type )[^;(]*?from |require\()'(\.[^']*)'/gm,
  );
  expect(graph.get(join(repoRoot, 'src/core/page.ts'))).toContain(join(repoRoot, 'src/core/frame.ts'));
  expect(inCircles(graph)).toEqual([]);
});
