// Reads the `name: text` pairs of a locator file. One broken line does not hide what follows it.
import type { Pair, ParsedNode } from 'yaml';
import { parseYaml, yaml, type ParsedYaml } from '../files/parse-yaml';
import { error, type Finding, type Problem } from './problem';

export interface Line {
  name: string;
  line: number;
  /** What follows the name, or why it cannot be read. */
  text: string | Finding;
}

const FORM = 'Write one locator on each line, as name: "strategy==value".';

export function readLines(path: string, source: string): (Line | Problem)[] {
  // Entries do not nest, so space before one means nothing. Nor does a space that is not the plain kind after its name.
  // The `m` flag would start a line after each U+2028 too, which YAML does not, and scan a long line again from each.
  const text = source
    .replace(/(?<![^\n])[^\S\n]+(?=#|\n|$|[^\s:][^\n:]*:[^\S\n]+(["'] *)?[\w-]+ *==)/g, '')
    .replace(/(?<![^\n])([^\n:]+:)[^\S\n]/g, '$1 ');
  const whole = parseYaml(path, text, 'failsafe');
  if (whole.documents.every(({ errors }) => !errors.length)) return linesOf(whole, text, 0);

  let linesBefore = 0;
  return text.split(/(?<=\n)(?=\S)/).flatMap((part) => {
    const lines = linesOf(parseYaml(path, part, 'failsafe'), part, linesBefore);
    linesBefore += part.split('\n').length - 1;
    return lines;
  });
}

function linesOf({ documents, lineOf }: ParsedYaml, text: string, linesBefore: number): (Line | Problem)[] {
  const { isAlias, isMap, isScalar } = yaml();
  const anchors = new Map<string, ParsedNode>();

  function valueOf(written: ParsedNode | null): string | Finding {
    const node = isAlias(written) ? anchors.get(written.source) : written;
    if (node === null) return '';
    if (!isScalar(node)) return error('The value is a list, a group or an unknown alias, and not a locator.', FORM);
    if (node.anchor) anchors.set(node.anchor, node);
    const cut = node.type === 'PLAIN' && node.source && /^[ \t]+(#[^\s#].*)/.exec(text.slice(node.range[1]));
    if (!cut) return node.source;
    return error(
      `YAML reads "${cut[1]}" as a comment, so it is not part of the locator.`,
      'Put the locator in quotes.',
    );
  }

  function read({ key, value }: Pair<ParsedNode, ParsedNode | null>): Line | Problem {
    const line = linesBefore + lineOf(key.range[0]);
    if (isScalar(key) && key.source.trim()) return { name: key.source, line, text: valueOf(value) };
    return { line, ...error('This locator has no name.', FORM) };
  }

  return documents.flatMap(({ contents, errors: [fault], range }) => {
    const line = linesBefore + lineOf(contents?.range[0] ?? range[0]);
    if (fault) return { line, ...error(`This is not valid YAML: ${fault.message}.`, fixFor(fault.code)) };
    if (isMap(contents)) return contents.items.map(read);
    if (!contents || (isScalar(contents) && !contents.source)) return [];
    return { line, ...error('Expected a name, a colon and a space before the locator.', FORM) };
  });
}

function fixFor(code: string): string {
  if (code === 'BAD_DQ_ESCAPE') return 'Double the backslash, or put the locator in single quotes.';
  return `${FORM} If the value holds double quotes, put single quotes around the locator.`;
}
