// Writes a finder as an entry of a locator file: a new one, or in the place of another.
import { isMap, isScalar, parseAllDocuments, type Scalar } from 'yaml';
import { FileError } from '../../errors';
import type { Finder, Link } from '../../memory/types';
import { placeholdersIn, splitAtPlaceholders, withLiteralBraces } from '../../model/locator-file/placeholders';
import { normalName, readEntries, type Entry } from '../../model/locator-file/read-entries';
import { parseRole } from '../../model/locator-file/role';
import { mistakeIn, type StrategyName } from '../../model/locator-file/strategies';
import type { Edit } from './patch';
import type { SourceFile } from './source-file';
import { avoidQuote, INVISIBLE } from './string-expression';
import { withHoles } from './template';

const STRATEGIES: Partial<Record<Finder['by'], StrategyName>> = {
  role: 'role',
  label: 'label',
  text: 'text',
  testId: 'testid',
  id: 'id',
  name: 'name',
  className: 'class',
  linkText: 'link',
  css: 'css',
  xpath: 'xpath',
};

export interface WrittenEntry extends Entry {
  file: SourceFile;
  /** Its value with the quotes, as a range of the file. */
  start: number;
  end: number;
  scalar: Scalar;
}

function valueOf(text: string, name: string): Scalar | undefined {
  const pairs = parseAllDocuments(text, { schema: 'failsafe' }).flatMap(({ contents, errors }) =>
    isMap(contents) && !errors.length ? contents.items : [],
  );
  const value = pairs.find(({ key }) => isScalar(key) && normalName(String(key.value)) === name)?.value;
  return isScalar(value) ? value : undefined;
}

export function findEntry(file: SourceFile, { name, encoding }: NonNullable<Link['entry']>): WrittenEntry {
  const { entries } = readEntries(file.path, { encoding });
  const entry = entries.find((one) => one.name === normalName(name));
  if (!entry) throw new FileError(`${file.path} has no entry "${name}".`);
  // Locator files may have indentation and spaces that YAML does not allow. Such an entry is parsed on its own.
  const next = entries.find(({ line }) => line > entry.line);
  const from = file.offsetOf(entry.line);
  const lines = file.text.slice(from, next && file.offsetOf(next.line));
  const own = lines.trimStart().replace(/:[^\S\r\n]/, ': ');
  for (const [offset, text] of [
    [0, file.text],
    [from + lines.length - own.length, own],
  ] as const) {
    const scalar = valueOf(text.replace(/\r(?!\n)/g, '\n'), entry.name);
    if (scalar?.range)
      return { ...entry, file, scalar, start: offset + scalar.range[0], end: offset + scalar.range[1] };
  }
  throw new FileError(`The entry "${name}" is an alias of another, which other tests may use.`);
}

/** A role's states, such as `[checked]`, are conditions that the test relies on. */
function statesOf({ strategy, value }: Entry): string {
  const parsed = strategy === 'role' ? parseRole(value) : undefined;
  const options = parsed && 'options' in parsed ? Object.entries(parsed.options) : [];
  return options
    .filter(([key]) => !['name', 'exact', 'level'].includes(key))
    .map(([key, state]) => (state ? `[${key}]` : `[${key}=false]`))
    .join('');
}

/** `text` with the entry's placeholders back in the places of their values. */
function withPlaceholders(entry: Entry, values: Record<string, string | number>, text: string): string | undefined {
  const { texts, names } = splitAtPlaceholders(entry.value);
  if (!names.length) return withLiteralBraces(text);
  // A new locator may need a value only once where the old one had it twice.
  for (const wanted of [names, placeholdersIn(entry.value)]) {
    const around = withHoles(
      texts,
      wanted.map((name) => String(values[name])),
      text,
    );
    if (around) return around.map((part, at) => (at ? `{${wanted[at - 1]}}` : '') + withLiteralBraces(part)).join('');
  }
  return undefined;
}

interface Spelling {
  /** Writes a text with the placeholders that it needs. */
  template: (text: string) => string | undefined;
  states?: string;
  /** Whether the value will stand in double quotes, and so had better use single ones. */
  avoidsDoubleQuotes?: boolean;
}

/** What follows `==`. */
function valueFor(finder: Finder, { template, states = '', avoidsDoubleQuotes }: Spelling): string | undefined {
  if (finder.by === 'role') {
    const name = template(finder.name ?? '');
    const quote = avoidsDoubleQuotes && !name?.includes("'") ? "'" : '"';
    const option = name && `[name=${quote}${name.replace(/["\\]/g, '\\$&')}${quote}]${finder.exact ? '[exact]' : ''}`;
    return option === undefined ? undefined : finder.role + option + states;
  }
  const isSelector = finder.by === 'css' || finder.by === 'xpath';
  const text = template(isSelector ? avoidQuote(finder.text, avoidsDoubleQuotes ? '"' : '') : finder.text);
  if (!text || states || text !== text.trim()) return undefined;
  if (finder.by !== 'label' && finder.by !== 'text') return text;
  return finder.exact || text.startsWith('"') ? `"${text}"` : text;
}

function doubleQuoted(file: SourceFile, text: string): string {
  const escape = (character: string): string => {
    const code = (character.codePointAt(0) ?? 0).toString(16);
    return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
  };
  const escaped = text.replace(/["\\]/g, '\\$&').replace(INVISIBLE, escape);
  return `"${[...escaped].map((character) => (file.canHold(character) ? character : escape(character))).join('')}"`;
}

/** In the entry's own style, if that can hold the text. */
function scalarFor({ file, scalar, start, end }: WrittenEntry, text: string): string {
  const written = file.text.slice(start, end);
  const isBlock = scalar.type === 'BLOCK_FOLDED' || scalar.type === 'BLOCK_LITERAL';
  // A block's range holds its header, its indentation and its last line end.
  const [header = '', trailer = ''] = isBlock ? [/^.*\s+/.exec(written)?.[0], /\s*$/.exec(written)?.[0]] : [];
  if (scalar.type === 'QUOTE_DOUBLE' || text.match(INVISIBLE) || !file.canHold(text))
    return doubleQuoted(file, text) + trailer;
  if (isBlock) return header + text + trailer;
  const isInFlow = /^\s*[,}]/.test(file.text.slice(end));
  const staysPlain = scalar.type === 'PLAIN' && !isInFlow && valueOf(`a: ${text}`, 'a')?.value === text;
  return staysPlain ? text : `'${text.replaceAll("'", "''")}'`;
}

/** Nothing if a locator file has no such strategy, or if the finder does not hold the values of the placeholders. */
export function editEntry(entry: WrittenEntry, link: Link, [finder, ...others]: Finder[]): Edit[] | undefined {
  const strategy = finder && !others.length && STRATEGIES[finder.by];
  const value =
    strategy &&
    valueFor(finder, {
      template: (text) => withPlaceholders(entry, link.entry?.values ?? {}, text),
      states: statesOf(entry),
      avoidsDoubleQuotes: entry.scalar.type === 'QUOTE_DOUBLE' && !entry.value.includes('"'),
    });
  if (!value || mistakeIn(strategy, value) || (strategy === entry.strategy && value === entry.value)) return undefined;
  const old = String(entry.scalar.value).trimEnd();
  // The same strategy keeps its spelling, as in `CSS_SELECTOR == `.
  const prefix = strategy === entry.strategy ? old.slice(0, old.length - entry.value.length) : `${strategy}==`;
  const { file, start, end } = entry;
  return [{ file, start, end, text: scalarFor(entry, prefix + value) }];
}

/** The value of a new entry, in the quotes that most of the file's have. Nothing if no strategy says the same. */
export function newEntryValue(file: SourceFile, [finder, ...others]: Finder[]): string | undefined {
  const count = (quote: string): number => file.text.split(`: ${quote}`).length;
  const avoidsDoubleQuotes = count('"') > count("'");
  const strategy = finder && !others.length && STRATEGIES[finder.by];
  const value = strategy && valueFor(finder, { template: withLiteralBraces, avoidsDoubleQuotes });
  if (!value || mistakeIn(strategy, value)) return undefined;
  const text = `${strategy}==${value}`;
  const needsEscapes = text.match(INVISIBLE) || !file.canHold(text);
  return avoidsDoubleQuotes || needsEscapes ? doubleQuoted(file, text) : `'${text.replaceAll("'", "''")}'`;
}
