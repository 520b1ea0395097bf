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
import { basename, dirname, extname, join, parse, relative, resolve } from 'node:path';
import { isInside } from '../../base/is-inside';
import { log } from '../../base/log';
import { platform } from '../../base/platform';
import type { Listing } from '../child-run/types';
import type { Patch } from '../source/patch';
import { isScript } from '../source/script';
import { isNotSource } from '../source/sources';

const MOST_COPIED_BYTES = 20_000_000;

function commonFolder([first = '', ...others]: string[]): string {
  let folder = first;
  while (!others.every((path) => isInside(folder, path)) && dirname(folder) !== folder) folder = dirname(folder);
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
  /** The folder below which scripts are copied. */
  private readonly root: string;
  private readonly needed: string[];

  constructor(
    private readonly base: string,
    { folder, configFile, projects }: Listing,
    patch: Patch,
  ) {
    const patched = [...patch.texts].map(([file, text]) => ({
      path: realpathSync(file.path),
      bytes: file.encode(text),
    }));
    const own = existsSync('package.json') && isInside(process.cwd(), folder) ? [process.cwd()] : [];
    const testFolders = projects.map(({ testDir }) => testDir);
    this.needed = [folder, ...own, ...testFolders, ...patched.map(({ path }) => dirname(path))];
    this.root = commonFolder(this.needed);
    this.copy(this.root);
    for (let inner = this.root; dirname(inner) !== inner; inner = dirname(inner)) {
      for (const { path } of entriesOf(dirname(inner))) if (path !== inner) this.link(path);
    }
    for (const { path, bytes } of patched) {
      // A locator file is a link so far, and writing through that would change the original.
      rmSync(this.pathOf(path));
      writeFileSync(this.pathOf(path), bytes);
    }
    this.cwd = existsSync(this.pathOf(process.cwd())) ? this.pathOf(process.cwd()) : process.cwd();
    this.config = configFile ? this.wrapConfig(configFile) : this.pathOf(folder);
  }

  /** The text with the project's own paths in place of the mirror's. */
  withRealPaths(text: string): string {
    return text.replaceAll(this.pathOf(this.root), () => this.root);
  }

  private pathOf(real: string): string {
    return join(this.base, relative(parse(real).root, real));
  }

  private copy(folder: string): void {
    mkdirSync(this.pathOf(folder), { recursive: true });
    for (const { path, isFolder, isLink } of entriesOf(folder)) {
      if (isFolder && this.holdsSource(path)) this.copy(path);
      // The runner reads no .gitignore that is a link.
      else if (!isFolder && !isLink && (isScript(path) || basename(path) === '.gitignore'))
        copyFileSync(path, this.pathOf(path));
      else if (isLink && existsSync(path) && isInside(this.root, realpathSync(path)))
        this.link(path, this.pathOf(realpathSync(path)));
      else this.link(path);
    }
  }

  private holdsSource(folder: string): boolean {
    if (this.needed.some((path) => isInside(folder, path))) return true;
    if (isNotSource(basename(folder)) || isInside(folder, this.base)) return false;
    return entriesOf(folder).some(({ path, isFolder }) => (isFolder ? this.holdsSource(path) : isScript(path)));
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
  private wrapConfig(configFile: string): string {
    const folder = this.pathOf(dirname(configFile));
    const helper = JSON.stringify(require.resolve('./mirror-config'));
    writeFileSync(join(folder, 'drivewright-repair.cjs'), `exports.mirrorConfig = require(${helper}).mirrorConfig;\n`);
    const places = { mirror: this.pathOf(this.root), project: this.root, folder: dirname(configFile) };
    const path = resolve(folder, `drivewright-repair.config${extname(configFile).replace('js', 'ts')}`);
    const lines = [
      `import * as config from ${JSON.stringify(`./${basename(configFile)}`)};`,
      `import { mirrorConfig } from './drivewright-repair.cjs';`,
      `export default mirrorConfig(config, ${JSON.stringify(places)});`,
    ];
    writeFileSync(path, lines.join('\n'));
    return path;
  }
}
