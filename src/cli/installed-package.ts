import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

export interface InstalledPackage {
  version: string;
  engines?: { node?: string };
  peerDependencies?: Record<string, string>;
}

/** The package.json of what code in `folder` would import as `name`. Not every package exports that file. */
export function installedPackage(name: string, folder: string): InstalledPackage | undefined {
  const folders = createRequire(resolve(folder, 'package.json')).resolve.paths(name) ?? [];
  const path = folders.map((each) => join(each, name, 'package.json')).find((file) => existsSync(file));
  return path ? (JSON.parse(readFileSync(path, 'utf8')) as InstalledPackage) : undefined;
}
