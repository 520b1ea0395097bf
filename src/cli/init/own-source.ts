// Where this copy of Drivewright came from. The package is not published, so a bare version would fetch somebody else's.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { decodeText } from '../../base/decode-text';
import { readJson } from '../../model/data/read-json';
import { ownFolder } from '../own-package';

type Manifest = Record<string, Record<string, string> | undefined> | null;

const SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies'];

function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

function sourceNamedIn(project: string): string | undefined {
  const path = join(project, 'package.json');
  const manifest = existsSync(path) ? (readJson(path, decodeText(path, readFileSync(path))) as Manifest) : null;
  return SECTIONS.map((key) => manifest?.[key]?.drivewright).find(Boolean);
}

/** The dependency specifier that gives a project in `folder` this same package. */
export function ownSource(folder: string): string {
  const fileSource = (path: string): string => `file:${relative(folder, path).replaceAll(sep, '/')}`;
  if (!ownFolder.split(sep).includes('node_modules')) return fileSource(ownFolder);
  // pnpm and Yarn keep a package in a store several folders below its project, and npx has a project in its cache.
  // In a workspace, the project that asked for it is the one that the command runs in.
  for (const project of [...ancestorsOf(dirname(ownFolder)), ...ancestorsOf(process.cwd())]) {
    const source = sourceNamedIn(project);
    if (!source) continue;
    const path = source.replace(/^(file|link|portal):/, '');
    const isPath = path !== source || path.startsWith('.') || isAbsolute(path);
    return isPath ? fileSource(resolve(project, path)) : source;
  }
  return fileSource(ownFolder);
}
