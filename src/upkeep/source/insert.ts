// Edits that only add to a script: an import, a member of a class, an item of a list.
import type { ClassBody, Node } from '@babel/types';
import { declarationsOf, importsOf, statementsOf } from './bindings';
import type { Edit } from './patch';
import { rangeOf, type Script } from './script';
import { stringCode } from './string-expression';
import { inStyle, styleOf, WIDTH, type Style } from './style';

const insert = (script: Script, at: number, text: string): Edit => script.edit({ start: at, end: at }, text);

const marginAt = ({ file }: Script, offset: number): string => file.newLineAt(offset).replace(/^\r?\n/, '');

/** After the comma and the comment that end the line, or at `offset` if more code follows there. */
function lineEndAfter({ file }: Script, offset: number): number {
  const rest = /^[ \t]*,?[ \t]*(\/\*.*?\*\/[ \t]*)*(\/\/.*)?(?=[\r\n]|$)/.exec(file.text.slice(offset));
  return offset + (rest?.[0].length ?? 0);
}

/** Adds `code` as lines of their own after `node`, with its indentation. */
export function linesAfter(script: Script, node: Node, code: string): Edit {
  const { start, end } = rangeOf(node);
  return insert(script, lineEndAfter(script, end), inStyle(`\n${code}`, styleOf(script), marginAt(script, start)));
}

/** Adds `code` as the first lines between the braces of `block`. */
function linesAtStart(script: Script, block: Node, code: string, style = styleOf(script)): Edit {
  const { start } = rangeOf(block);
  const [at, margin] = [lineEndAfter(script, start + 1), marginAt(script, start)];
  const closing = /[\r\n]/.test(script.file.text.charAt(at)) ? '' : style.eol + margin;
  return insert(script, at, inStyle(`\n${code}`, style, margin + style.indent) + closing);
}

/** A field goes after the last field, since it may use those before it. A method goes to the end. */
export function addMember(script: Script, body: ClassBody, code: string, kind: 'field' | 'method', style: Style): Edit {
  const last = body.body.findLast(({ type }) => kind === 'method' || type.endsWith('Property'));
  if (last) return linesAfter(script, last, kind === 'method' ? `\n${code}` : code);
  return linesAtStart(script, body, body.body.length ? `${code}\n` : code, style);
}

/** Gives each property of an object a line, once one line is too short. An object with a comment stays as it is. */
function spread(script: Script, list: Node, items: Node[], code: string): Edit | undefined {
  const { start } = rangeOf(list);
  const line = script.file.text.split(/\r\n?|\n/)[script.file.lineAt(start) - 1] ?? '';
  const isTooLong = line.length + code.length + ', '.length > WIDTH;
  if (list.type !== 'ObjectExpression' || !isTooLong || /[\r\n/]/.test(script.codeOf(list))) return undefined;
  const [style, margin] = [styleOf(script), marginAt(script, start)];
  const codes = [...items.map((item) => script.codeOf(item)), inStyle(code, style, margin + style.indent)];
  const lines = codes.map((one) => `${style.eol}${margin}${style.indent}${one},`);
  return script.edit(rangeOf(list), `{${lines.join('')}${style.eol}${margin}}`);
}

/** Adds to the `items` between the braces of `list`, on a line of its own if they have theirs. */
export function addItem(script: Script, list: Node, items: Node[], code: string): Edit[] {
  const last = items.at(-1);
  const { file } = script;
  const isOneLine = !code.includes('\n');
  const isEmpty = /^\{\s*\}$/.test(script.codeOf(list));
  if (!last)
    return [isOneLine && isEmpty ? script.edit(rangeOf(list), `{ ${code} }`) : linesAtStart(script, list, code)];
  const { start, end } = rangeOf(last);
  if (file.lineAt(start) === file.lineAt(rangeOf(list).start))
    return [
      spread(script, list, items, code) ??
        insert(script, end, `, ${inStyle(code, styleOf(script), marginAt(script, start))}`),
    ];
  if (/^\s*,/.test(file.text.slice(end))) return [linesAfter(script, last, `${code},`)];
  const line = linesAfter(script, last, code);
  return line.start === end ? [{ ...line, text: `,${line.text}` }] : [insert(script, end, ','), line];
}

export interface Wanted {
  /** The export, or `default`. */
  name: string;
  /** What to call it, if that is free. */
  as?: string;
  module: string;
  isType?: boolean;
}

/** The name under which the script has an export, and the edits that import it if it does not yet. */
export function addImport(
  script: Script,
  { name, as = name, module, isType = false }: Wanted,
  isSameModule = (other: string): boolean => other === module,
): { local: string; edits: Edit[] } {
  const imports = importsOf(script);
  const fromThere = imports.filter((one) => isSameModule(one.module));
  const present = fromThere.find((one) => one.name === name && (isType || !one.isType));
  if (present) return { local: present.local, edits: [] };
  const taken = new Set([...imports.map(({ local }) => local), ...declarationsOf(script).keys()]);
  let local = as;
  for (let number = 2; taken.has(local); number++) local = `${as}${number}`;

  const style = styleOf(script);
  const item = (isType ? 'type ' : '') + (local === name ? name : `${name}${style.isCommonJs ? ':' : ' as'} ${local}`);
  const shared = fromThere.find(({ statement }) => 'importKind' in statement && statement.importKind !== 'type');
  const specifiers = shared?.statement.type === 'ImportDeclaration' ? shared.statement.specifiers : [];
  if (shared && name !== 'default' && specifiers.at(-1)?.type === 'ImportSpecifier') {
    // In the order of the alphabet, and types last.
    const rank = (code: string): string => code.toLowerCase().replace(/^type /, '~');
    const after = specifiers.find((one) => one.type === 'ImportSpecifier' && rank(script.codeOf(one)) > rank(item));
    const isOneLine = !/[\r\n]/.test(script.codeOf(shared.statement));
    if (after && isOneLine) return { local, edits: [insert(script, rangeOf(after).start, `${item}, `)] };
    return { local, edits: addItem(script, shared.statement, specifiers, item) };
  }

  const [names, source] = [name === 'default' ? local : `{ ${item} }`, stringCode([module], [], style.quote)];
  const line = style.isCommonJs ? `const ${names} = require(${source});` : `import ${names} from ${source};`;
  const last = imports.at(-1)?.statement;
  if (last) return { local, edits: [linesAfter(script, last, line)] };
  const [first] = statementsOf(script);
  return { local, edits: [insert(script, first ? rangeOf(first).start : 0, inStyle(`${line}\n\n`, style))] };
}
