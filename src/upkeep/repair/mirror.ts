// A temporary copy of the project in which patched tests run, so that the user's files are never written on trial.
//
// Scripts are copied, since Node would follow a link to the original and import the unpatched files beside that.
// Everything else is linked, and so are the neighbours of each folder above, which keeps paths such as `../data` true.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, extname, join, parse, relative, resolve, sep } from 'node:path';
import { isInside } from '../../base/is-inside';
import { log } from '../../base/log';
import { platform } from '../../base/platform';
import type { Listing } from '../child-run/types';
import type { Patch } from '../source/patch';
import { isScript } from '../source/script';
import { isNotSource } from '../source/sources';

const MOST_COPIED_BYTES = 20_000_000;

/** The nearest folder with a package.json, whose scripts may all import one another. */
function packageOf(folder: string): string {
  for (let outer = folder; dirname(outer) !== outer; outer = dirname(outer))
    if (existsSync(join(outer, 'package.json'))) return outer;
  return folder;
}

function entriesOf(folder: string): { path: string; isFolder: boolean; isLink: boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).map((entry) => ({
      path: join(folder, entry.name),
      isFolder: entry.isDirectory(),
      isLink: entry.isSymbolicLink(),
    }));
  } catch (error) {
    return log.api.dropped('the tests cannot read that folder either')(error) ?? [];
  }
}

export class Mirror {
  /** For the runner's `--config`. */
  readonly config: string;
  readonly cwd: string;
  /** The folders of the config, the tests and the patched files. */
  private readonly needed: string[];
  /** The folders below which scripts are copied. */
  private readonly packages: string[];
  /** The root of the file system, and its place in the mirror. */
  private readonly top: { real: string; mirror: string };

  constructor(
    private readonly base: string,
    listing: Listing,
    patch: Patch,
  ) {
    const patched = new Map([...patch.texts].map(([file, text]) => [realpathSync(file.path), file.encode(text)]));
    const folder = realpathSync(listing.folder);
    const testFolders = listing.projects.flatMap(({ testDir }) => (existsSync(testDir) ? realpathSync(testDir) : []));
    this.needed = [folder, ...testFolders, ...[...patched.keys()].map(dirname)];
    this.packages = this.needed.map(packageOf);
    this.top = { real: parse(folder).root, mirror: base + sep };
    this.copy(this.top.real);
    for (const [path, bytes] of patched) {
      // A locator file is a link so far, and writing through that would change the original.
      rmSync(this.pathOf(path));
      writeFileSync(this.pathOf(path), bytes);
    }
    this.cwd = existsSync(this.pathOf(process.cwd())) ? this.pathOf(process.cwd()) : process.cwd();
    this.config = listing.configFile ? this.wrapConfig(folder, basename(listing.configFile)) : this.pathOf(folder);
  }

  /** The text with the project's own paths in place of the mirror's. */
  withRealPaths(text: string): string {
    return text.replaceAll(this.top.mirror, () => this.top.real);
  }

  private pathOf(real: string): string {
    return join(this.base, relative(parse(real).root, real));
  }

  private isInPackage(path: string): boolean {
    return this.packages.some((folder) => isInside(folder, path));
  }

  private copy(folder: string): void {
    mkdirSync(this.pathOf(folder), { recursive: true });
    for (const { path, isFolder, isLink } of entriesOf(folder)) {
      // Yarn would take the mirror for another project, and load a second copy of every package.
      if (basename(path).startsWith('.pnp.')) continue;
      // The runner reads no .gitignore that is a link.
      const isCopied = (isScript(path) || basename(path) === '.gitignore') && this.isInPackage(path);
      if (isLink) this.link(path, this.copiedTarget(path));
      else if (isFolder && (this.holdsSource(path) || this.holdsWorkspaceLink(path))) this.copy(path);
      else if (!isFolder && isCopied) copyFileSync(path, this.pathOf(path));
      else this.link(path);
    }
  }

  private holdsSource(folder: string): boolean {
    if (this.needed.some((path) => isInside(folder, path))) return true;
    const isInstalled = folder.split(sep).includes('node_modules');
    if (!this.isInPackage(folder) || isNotSource(basename(folder)) || isInstalled || isInside(folder, this.base))
      return false;
    return entriesOf(folder).some(({ path, isFolder }) => (isFolder ? this.holdsSource(path) : isScript(path)));
  }

  /** A workspace's packages import one another through links in node_modules, or in a scope's folder there. */
  private holdsWorkspaceLink(folder: string): boolean {
    const name = basename(folder);
    if (name !== 'node_modules' && !(name.startsWith('@') && basename(dirname(folder)) === 'node_modules'))
      return false;
    return entriesOf(folder).some(({ path, isLink }) =>
      isLink ? this.copiedTarget(path) : this.holdsWorkspaceLink(path),
    );
  }

  /** Where a link has to lead in the mirror, if its target is among the user's own sources. */
  private copiedTarget(link: string): string | undefined {
    const target = existsSync(link) ? realpathSync(link) : link;
    const isOwn = target !== link && this.isInPackage(target) && !target.split(sep).includes('node_modules');
    return isOwn ? this.pathOf(target) : undefined;
  }

  /** Windows lets anybody link to a folder, as a junction, but few link to a file. */
  private link(real: string, target = real): void {
    try {
      if (platform.name !== 'win32' || statSync(real).isDirectory()) symlinkSync(target, this.pathOf(real), 'junction');
      else if (statSync(real).size < MOST_COPIED_BYTES) copyFileSync(real, this.pathOf(real));
    } catch (error) {
      log.api.dropped('a test that needs the file will fail, and name it')(error);
    }
  }

  /** Writes a config that is the user's own, but starts each `webServer` in the real project. */
  private wrapConfig(realFolder: string, name: string): string {
    const folder = this.pathOf(realFolder);
    const helper = JSON.stringify(require.resolve('./mirror-config'));
    writeFileSync(join(folder, 'drivewright-repair.cjs'), `exports.mirrorConfig = require(${helper}).mirrorConfig;\n`);
    const places = { ...this.top, folder: realFolder };
    const path = resolve(folder, `drivewright-repair.config${extname(name).replace('js', 'ts')}`);
    const lines = [
      `import * as config from ${JSON.stringify(`./${name}`)};`,
      `import { mirrorConfig } from './drivewright-repair.cjs';`,
      `export default mirrorConfig(config, ${JSON.stringify(places)});`,
    ];
    writeFileSync(path, lines.join('\n'));
    return path;
  }
}
