import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ownPackage } from '../own-package';
import type { Diagnosis } from './diagnosis';

interface Manifest {
  version: string;
  engines?: { node?: string };
}

/** Whether `version` is below the first number in `range`. Every range that we read is a minimum. */
function isBelow(version: string, range = ''): boolean {
  return version.localeCompare(/\d+(\.\d+)*/.exec(range)?.[0] ?? '0', 'en', { numeric: true }) < 0;
}

function installed(name: string): Manifest | undefined {
  const folders = require.resolve.paths(name) ?? [];
  const path = folders.map((folder) => join(folder, name, 'package.json')).find((file) => existsSync(file));
  return path ? (JSON.parse(readFileSync(path, 'utf8')) as Manifest) : undefined;
}

export function checkPackages(): Diagnosis[] {
  const node = process.versions.node;
  const title = `Node ${node} on ${process.platform} ${process.arch}, drivewright ${ownPackage.version}`;
  const runtime: Diagnosis = isBelow(node, ownPackage.engines.node)
    ? { state: 'failed', title, details: [`Install Node ${ownPackage.engines.node}.`] }
    : { state: 'ok', title, details: [] };

  const peers = Object.entries(ownPackage.peerDependencies).map(([name, range]): Diagnosis => {
    const found = installed(name);
    const fix = `Run \`npm install --save-dev ${name}@${ownPackage.devDependencies[name]?.replace('^', '')}\`.`;
    if (!found) return { state: 'failed', title: name, details: [`It is not installed. ${fix}`] };
    const problem =
      (isBelow(found.version, range) && `Drivewright needs ${range}.`) ||
      (isBelow(node, found.engines?.node) && `This release needs Node ${found.engines?.node}.`);
    return {
      state: problem ? 'failed' : 'ok',
      title: `${name} ${found.version}`,
      details: problem ? [`${problem} ${fix}`] : [],
    };
  });
  return [runtime, ...peers];
}
