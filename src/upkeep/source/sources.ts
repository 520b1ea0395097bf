// The files of a user's project. Each is read once, so that all edits refer to the same text.
import { createPathsMatcher, getTsconfig } from 'get-tsconfig';
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { log } from '../../base/log';
import { FileError } from '../../errors';
import { isScript, nameOf, Script } from './script';
import { SourceFile } from './source-file';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json'];

/** Folders of packages, tools and output. */
export const isNotSource = (name: string): boolean =>
  /^(\.|(node_modules|dist|test-results|allure-(results|report)|(playwright|blob)-report)$)/.test(name);

export function scriptsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((item) => {
      const path = join(folder, item.name);
      if (item.isDirectory()) return isNotSource(item.name) ? [] : scriptsIn(path);
      return item.isFile() && isScript(path) ? [path] : [];
    })
    .sort();
}

export class Sources {
  private readonly files = new Map<string, SourceFile>();
  private readonly scripts = new Map<string, Script>();
  private readonly imports = new Map<Script, Script[]>();
  private readonly tsconfigs = new Map<string, unknown>();

  /** Relative paths start at `folder`. */
  constructor(readonly folder: string) {}

  file(name: string, encoding?: string): SourceFile {
    const path = resolve(this.folder, name);
    const file = this.files.get(path) ?? new SourceFile(path, encoding ? { encoding } : undefined);
    this.files.set(path, file);
    return file;
  }

  script(name: string): Script {
    const file = this.file(name);
    const script = this.scripts.get(file.path) ?? new Script(file);
    this.scripts.set(file.path, script);
    return script;
  }

  exists(path: string): boolean {
    return this.files.has(path) || isFile(path);
  }

  /** From now on, this stands for the file at its path. */
  protected replace(file: SourceFile): void {
    this.files.set(file.path, file);
    this.scripts.delete(file.path);
    this.imports.clear();
  }

  /** Those of the files that exist and parse. */
  readable(names: string[]): Script[] {
    return names.flatMap((name) => {
      try {
        return this.script(name);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        return log.api.dropped('the other files may have what is looked for')(error) ?? [];
      }
    });
  }

  /** These files, and those of the project that they import, directly or not. */
  reachableFrom(names: string[]): Script[] {
    const found = new Set(this.readable(names));
    for (const script of found) for (const imported of this.importsOf(script)) found.add(imported);
    return [...found];
  }

  private importsOf(script: Script): Script[] {
    const known = this.imports.get(script);
    if (known) return known;
    const specifiers = script.nodes.flatMap((node) => {
      const isLoad =
        node.type === 'CallExpression' && (node.callee.type === 'Import' || nameOf(node.callee) === 'require');
      const source = isLoad ? node.arguments[0] : 'source' in node ? node.source : undefined;
      return source?.type === 'StringLiteral' ? source.value : [];
    });
    const scripts = this.readable(specifiers.flatMap((specifier) => this.find(specifier, script.file.path) ?? []));
    this.imports.set(script, scripts);
    return scripts;
  }

  /** As the runner does: with or without an extension, `.js` for `.ts`, a folder's index, `paths`, and packages. */
  find(specifier: string, importer: string): string | undefined {
    const bases = specifier.startsWith('.')
      ? [resolve(dirname(importer), specifier)]
      : [...this.aliases(specifier, importer), ...packageEntry(specifier, importer)];
    const path = bases
      .flatMap((base) => {
        const stems = [base, isScript(base) ? base.slice(0, -extname(base).length) : join(base, 'index')];
        return [base, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))];
      })
      .find((candidate) => EXTENSIONS.includes(extname(candidate)) && this.exists(candidate));
    if (!path || path.includes('node_modules')) return undefined;
    return isFile(path) ? realpathSync(path) : path;
  }

  private aliases(specifier: string, importer: string): string[] {
    try {
      const [tsconfig] = ['tsconfig.json', 'jsconfig.json'].flatMap(
        (name) => getTsconfig(importer, name, this.tsconfigs) ?? [],
      );
      return (tsconfig && createPathsMatcher(tsconfig)?.(specifier)) ?? [];
    } catch (error) {
      return log.api.dropped('relative imports need no tsconfig')(error) ?? [];
    }
  }
}

/** A package of the user's workspace is a link, which resolves to a path outside node_modules. */
function packageEntry(specifier: string, importer: string): string[] {
  // A linked copy of Drivewright lies outside node_modules too, and holds none of the user's locators.
  if (specifier.split('/')[0] === 'drivewright') return [];
  try {
    return [createRequire(importer).resolve(specifier)].filter((path) => isAbsolute(path));
  } catch (error) {
    return log.api.dropped('it is an alias, or a package that only `import` can load')(error) ?? [];
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch (error) {
    return log.api.dropped('a path that cannot be looked at is not the imported file')(error) ?? false;
  }
}
