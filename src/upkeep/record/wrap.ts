// Breaks a long statement into lines, much as Prettier would.
import { WIDTH } from '../source/style';

/** A statement is indented by two spaces in its test. */
const LONGEST = WIDTH - 2;
const STRING = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`/g;

/** Splits the code at each match of `separator` that is outside all strings and brackets. */
function split(code: string, separator: RegExp): string[] {
  const bare = code.replace(STRING, (text) => '_'.repeat(text.length));
  const depthAt = (end: number): number =>
    bare.slice(0, end).replace(/[^([{]/g, '').length - bare.slice(0, end).replace(/[^)\]}]/g, '').length;
  const cuts = [...bare.matchAll(separator)].filter(({ index }) => !depthAt(index));
  const starts = [0, ...cuts.map((cut) => cut.index + cut[0].length)];
  return starts.map((start, at) => code.slice(start, cuts[at]?.index));
}

export function wrap(statement: string): string {
  if (statement.length <= LONGEST || !statement.startsWith('await ') || statement.includes('\n')) return statement;
  const calls = split(statement, /(?<=\))\./g);
  if (!statement.startsWith('await expect(') && calls.length > 1) {
    const names = split(calls[0] ?? '', /\./g);
    return [names.slice(0, -1).join('.'), names.at(-1), ...calls.slice(1)].join('\n  .');
  }
  const names = split(statement, /\./g);
  const [, method, argument] = /^(\w+)\((.+)\);$/.exec(names.at(-1) ?? '') ?? [];
  if (!argument) return statement;
  const start = `${names.slice(0, -1).join('.')}.${method}(`;
  if (!argument.startsWith('{ ')) return `${start}\n  ${argument},\n);`;
  const properties = split(argument.slice(2, -2), /, /g);
  return `${start}{\n${properties.map((one) => `  ${one},\n`).join('')}});`;
}
