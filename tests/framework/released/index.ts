import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const releases = ['0.1.0', '0.2.0'] as const;
export type Release = (typeof releases)[number];

export const releasedPath = (release: Release, file: string) => join(__dirname, release, file);
export const releasedFile = (release: Release, file: string) => readFileSync(releasedPath(release, file), 'utf8');

const split = (names: string) => names.split(' ');
const splitEach = (lists: Record<string, string>) =>
  Object.fromEntries(Object.entries(lists).map(([owner, names]) => [owner, split(names)]));

export function releasedNames(release: Release) {
  const { values, matchers, commands, declared } = JSON.parse(releasedFile(release, 'names.json'));
  return {
    values: split(values),
    matchers: split(matchers),
    commands: splitEach(commands),
    declared: splitEach(declared),
  };
}

/** Those of `promised` that `offered` lacks, each as `owner: name`. */
export const lost = (promised: Record<string, string[]>, offered: (owner: string) => string[] | undefined) =>
  Object.entries(promised).flatMap(([owner, names]) => {
    const present = offered(owner) ?? [];
    return names.filter((name) => !present.includes(name)).map((name) => `${owner}: ${name}`);
  });
