import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { decodeText } from '../base/decode-text';
import { log } from '../base/log';

export interface InstalledPackage {
  version: string;
  engines?: { node?: string };
  peerDependencies?: Record<string, string>;
}

interface PlugAndPlay {
  resolveToUnqualified(name: string, importer: string): string;
}

/** The folders where a package that `importer` asks for may be. Yarn's Plug'n'Play has no `node_modules` to look in. */
function placesOf(name: string, importer: string): string[] {
  const load = createRequire(importer);
  if (!process.versions.pnp) return (load.resolve.paths(name) ?? []).map((folder) => join(folder, name));
  try {
    return [(load('pnpapi') as PlugAndPlay).resolveToUnqualified(name, importer)];
  } catch (error) {
    log.launch.dropped('Yarn throws for a package that is not installed')(error);
    return [];
  }
}

/** The package.json of what code in `folder` would import as `name`. Not every package exports that file. */
export function installedPackage(name: string, folder: string): InstalledPackage | undefined {
  const path = placesOf(name, resolve(folder, 'package.json'))
    .map((place) => join(place, 'package.json'))
    .find((file) => existsSync(file));
  return path ? (JSON.parse(decodeText(path, readFileSync(path))) as InstalledPackage) : undefined;
}
