import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

interface Manifest {
  version: string;
  description: string;
  engines: { node: string };
  peerDependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

/** The folder that Drivewright is installed in. This file runs from dist/src/cli. */
export const ownFolder = resolve(__dirname, '../../..');

export const ownPackage = JSON.parse(readFileSync(resolve(ownFolder, 'package.json'), 'utf8')) as Manifest;
