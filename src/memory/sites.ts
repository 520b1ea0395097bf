// Where in the user's source a link is defined.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { inspect } from 'node:util';
import type { Location } from '../base/call-site';
import type { ChainLink } from '../core/locators/links';
import type { Link, Site } from './types';

const CALLERS = 4;
const MOST_FILES = 200;
const EXTENSIONS = ['', '.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.tsx', '/index.ts', '/index.js'];

const literal = (text: string): string => inspect(text, { maxStringLength: null, breakLength: Infinity });

export class Sites {
  private readonly sources = new Map<string, string>();
  private readonly definitions = new Map<string, Site | undefined>();

  /** `root` is the folder of the config. */
  constructor(readonly root: string) {}

  relative(file: string): string {
    return relative(this.root, file).replaceAll(sep, '/');
  }

  /** The text of a locator cuts a long string short, and this does not. */
  codeOf({ origin: { code }, steps: [step] }: ChainLink): string {
    if (!code.includes(' more character')) return code;
    const whole =
      step?.kind === 'by' ? step.value : step?.kind === 'selector' ? (step.hint?.text ?? step.selector) : '';
    return code.replace(/(['"`])(?:\\.|(?!\1).)*\1\.\.\. \d+ more characters?/, () => literal(whole));
  }

  linkOf(link: ChainLink): Link {
    const { site, entry, option } = link.origin;
    const frames = site.locations.slice(0, CALLERS);
    const callers = frames.map((frame) => ({ ...frame, file: this.relative(frame.file) }));
    const [step] = link.steps;
    const common = { code: this.codeOf(link), site: callers[0], callers };
    if (entry) {
      const { file, line, ...rest } = entry;
      return { ...common, form: 'entry', site: { file: this.relative(file), line, column: 1 }, entry: rest };
    }
    if (option) return { ...common, form: 'option', option };
    if (step?.kind !== 'by') return { ...common, form: 'call' };
    const by = { using: step.using, value: step.value };
    return { ...common, form: 'by', site: this.definitionOf(by.value, frames) ?? common.site, by };
  }

  /** A `By` is a plain value that does not know where it was made. So its text is looked for, from where it is used. */
  private definitionOf(value: string, frames: Location[]): Site | undefined {
    const key = JSON.stringify([value, frames]);
    if (this.definitions.has(key)) return this.definitions.get(key);
    const [, attribute, name] = /^\*\[(id|name)="(.*)"\]$/.exec(value) ?? [];
    const written = [name ?? value, /^\.[\w-]+$/.test(value) && value.slice(1)];
    const files = new Set(frames.map(({ file }) => file));
    let found: Site | undefined;
    for (const file of files) {
      const source = this.source(file);
      const places = [...source.matchAll(/\bBy\s*\.(\w+)\(\s*(['"`])((?:\\.|(?!\2).)*)\2/g)]
        .filter(
          ([, method, , text = '']) =>
            (!attribute || method === attribute || method === 'css') &&
            [value, ...written].includes(text.replace(/\\(['"`\\])/g, '$1')),
        )
        .map(({ index }) => source.slice(0, index).split('\n'))
        .map((lines) => ({ file: this.relative(file), line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }));
      const usedAt = frames.find((frame) => frame.file === file)?.line ?? 0;
      // Of several in one file, the one that is meant is at the line of its use or before it.
      const isContinued = /\(\s*$/.test(source.split('\n')[usedAt - 1] ?? '');
      found = places.findLast(({ line }) => line <= usedAt + Number(isContinued)) ?? places[0];
      if (found) break;
      if (files.size < MOST_FILES) for (const imported of importsOf(file, source)) files.add(imported);
    }
    this.definitions.set(key, found);
    return found;
  }

  private source(file: string): string {
    if (!this.sources.has(file)) this.sources.set(file, existsSync(file) ? readFileSync(file, 'utf8') : '');
    return this.sources.get(file) ?? '';
  }
}

function importsOf(file: string, source: string): string[] {
  return [...source.matchAll(/(?:from|require\()\s*['"](\.[^'"]*)['"]/g)].flatMap(([, path = '']) => {
    const base = resolve(dirname(file), path);
    const names = [...EXTENSIONS.map((extension) => join(base + extension)), base.replace(/js$/, 'ts')];
    return names.find((name) => statSync(name, { throwIfNoEntry: false })?.isFile()) ?? [];
  });
}
