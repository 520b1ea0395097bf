// How a script is laid out, so that added code looks like the code around it.
import { importsOf, statementsOf } from './bindings';
import type { Script } from './script';

export interface Style {
  quote: string;
  /** One level of indentation. */
  indent: string;
  eol: string;
  semicolon: boolean;
  /** Whether it loads other files with `require`. */
  isCommonJs: boolean;
}

/** How long a line of written code may be. */
export const WIDTH = 120;

const USUAL: Style = { quote: "'", indent: '  ', eol: '\n', semicolon: true, isCommonJs: false };

/** `usual` is for what the script does not show. */
export function styleOf(script?: Script, usual = USUAL): Style {
  if (!script) return usual;
  const { text } = script.file;
  const loads = importsOf(script).map(({ statement }) => statement);
  const simple = statementsOf(script).filter((one) => loads.includes(one) || one.type === 'VariableDeclaration');
  return {
    quote: script.quote,
    // A line that begins with a star is inside a comment.
    indent: /^(\t| +)(?=[^\s*])/m.exec(text)?.[1] ?? usual.indent,
    eol: text.includes('\r\n') ? '\r\n' : '\n',
    semicolon: !simple.length || simple.some((one) => script.codeOf(one).endsWith(';')),
    isCommonJs: loads.length > 0 && loads.every(({ type }) => type !== 'ImportDeclaration'),
  };
}

/** `code` has line feeds, semicolons and two spaces for each level. Each line but the first is put after `margin`. */
export function inStyle(code: string, { indent, eol, semicolon }: Style, margin = ''): string {
  return code
    .split('\n')
    .map((line) => line.replace(/^( {2})+/, (spaces) => indent.repeat(spaces.length / 2)))
    .map((line) => (semicolon ? line : line.replace(/;(?=( \/\/ [\w ,]+)?$)/, '')))
    .map((line, index) => (index && line ? margin + line : line))
    .join(eol);
}
