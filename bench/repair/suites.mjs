// The suites in tuning/ and held-out/. Each is named after its application in ../apps/.
import { readdirSync, readFileSync } from 'node:fs';
import { readBugs, readLabels, withoutLabels } from './labels.mjs';

const GROUPS = ['tuning', 'held-out'];

export const suiteNames = GROUPS.flatMap((group) =>
  readdirSync(new URL(group, import.meta.url)).map((name) => ({ name, group })),
);

export async function loadSuite({ name, group }) {
  const folder = new URL(`${group}/${name}/`, import.meta.url);
  const labelled = Object.fromEntries(
    readdirSync(folder)
      .filter((file) => file !== 'states.mjs')
      .map((file) => [`tests/${name}/${file}`, readFileSync(new URL(file, folder), 'utf8')]),
  );
  return {
    name,
    group,
    files: Object.fromEntries(Object.entries(labelled).map(([file, text]) => [file, withoutLabels(text)])),
    labels: readLabels(labelled),
    bugs: readBugs(labelled),
    states: (await import(new URL('states.mjs', folder))).states,
  };
}
