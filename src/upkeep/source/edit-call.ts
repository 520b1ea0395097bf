// Writes finders in the place of a call such as `locator('#save')`, `getByRole(…)` or `By.id('save')`.
import type { Node, ObjectExpression } from '@babel/types';
import { byCodeOf, cssOf } from '../../memory/finder-code';
import type { Finder } from '../../memory/types';
import { editText, type TextChange } from './edit-text';
import type { Definition, DefinitionFinder } from './find-definition';
import { languageOf, propertyOf, startOf, TEXT_METHODS, type LocatorCall } from './locator-calls';
import type { Edit } from './patch';
import { nameOf, rangeOf, unwrap, type Script } from './script';
import { avoidQuote, stringCode, StringExpression } from './string-expression';
import { fillings, withHoles } from './template';

export const textOf = (finder: Finder): string | undefined => (finder.by === 'role' ? finder.name : finder.text);

export function textKind(kind: LocatorCall['kind']): TextChange['kind'] {
  if (['selector', 'css', 'xpath'].includes(kind)) return 'selector';
  return ['id', 'name', 'className', 'tagName', 'testId'].includes(kind) ? 'name' : 'words';
}

/** The finder in Playwright's selector syntax. It keeps the prefix that `old` has, if it is in the same language. */
export function selectorOf(finder: Finder, old = ''): string | undefined {
  const { language, body } = languageOf(old);
  const prefix = (own: string): string => (language === own ? old.slice(0, old.length - body.length) : '');
  if (finder.by === 'xpath')
    return (prefix('xpath') || (languageOf(finder.text).language === 'xpath' ? '' : 'xpath=')) + finder.text;
  if (finder.by === 'text' && language === 'text') {
    const isPlain = !finder.exact && !/^["'/]|>>/.test(finder.text);
    return `text=${isPlain ? finder.text : JSON.stringify(finder.text)}`;
  }
  const css = cssOf(finder);
  return css && prefix('css') + css;
}

/** The smallest edits with which the call finds by `finders`, or nothing if it cannot. */
export function editCall(finder: DefinitionFinder, definition: Definition, finders: Finder[]): Edit[] | undefined {
  const [only, ...others] = finders;
  const edits = (only && !others.length && editArguments(finder, definition, only)) || replaceCall(definition, finders);
  return edits?.length ? edits : undefined;
}

/** For a finder that the same method can express. */
function editArguments(source: DefinitionFinder, { call, values }: Definition, finder: Finder): Edit[] | undefined {
  const { script, kind, text } = call;
  const asKind = kind === 'selector' ? selectorOf(finder, values.text) : kind === 'css' ? cssOf(finder) : undefined;
  // `By.id()` says more than the same id in `By.css()`, unless the selector has to stay a selector.
  if (kind === 'css' && finder.by !== 'css' && text && !new StringExpression(script, text).holes.length)
    return undefined;
  const to = asKind ?? (kind === finder.by ? textOf(finder) : undefined);
  if (to === undefined || !text || values.text === undefined) return undefined;
  if (values.isPattern && unwrap(text).type !== 'RegExpLiteral') return undefined;
  const edits = values.isPattern
    ? [script.edit(rangeOf(text), stringCode([to], [], script.quote))]
    : editText(source, new StringExpression(script, text), { from: values.text, to, kind: textKind(kind) });
  if (!edits) return undefined;

  if (finder.by === 'role' && finder.role !== values.role) {
    const role = new StringExpression(script, call.args[0] ?? text);
    if (role.holes.length) return undefined;
    edits.push(...role.rewrite([finder.role]));
  }
  // A call that is exact stays so, since the finder holds the element's whole text.
  if (kind === 'selector' || !('exact' in finder) || !finder.exact) return edits;
  const exact = makeExact(call);
  return exact && [...edits, ...exact];
}

function makeExact({ script, args: [first, options] }: LocatorCall): Edit[] | undefined {
  const after = (node: Node, text: string): Edit[] => {
    const { end } = rangeOf(node);
    return [script.edit({ start: end, end }, text)];
  };
  if (!options) return first && after(first, ', { exact: true }');
  const value = propertyOf(options, 'exact')?.value;
  if (value) return value.type === 'BooleanLiteral' && !value.value ? [script.edit(rangeOf(value), 'true')] : [];
  const last = options.type === 'ObjectExpression' ? options.properties.at(-1) : undefined;
  if (!last) return undefined;
  const { file } = script;
  const { start } = rangeOf(last);
  const hasOwnLine = file.lineAt(start) > file.lineAt(rangeOf(options).start);
  return after(last, `,${hasOwnLine ? file.newLineAt(start) : ' '}exact: true`);
}

/** Options such as `checked` and `hasText` are conditions that the test relies on, so a call with one is not replaced. */
function isReplaceable({ form, kind, name, args: [, options] }: LocatorCall): boolean {
  if (form !== 'method') return true;
  if (kind === 'selector' || kind === 'hasText') return kind === 'selector' && nameOf(name) === 'locator' && !options;
  const isPlain = ({ properties }: ObjectExpression): boolean =>
    properties.every((one) => 'key' in one && ['name', 'exact', 'level'].includes(nameOf(one.key) ?? ''));
  return !options || (options.type === 'ObjectExpression' && isPlain(options));
}

/** Gives the code of the finder's text, with the old call's parameters in it. */
type WriteText = (text: string, kind: TextChange['kind']) => string;

function callCode(finder: Finder, write: WriteText, quote: string): string | undefined {
  const exact = 'exact' in finder && finder.exact;
  if (finder.by === 'role') {
    const name = finder.name === undefined ? undefined : write(finder.name, 'words');
    const options = name && `, { ${name === 'name' ? name : `name: ${name}`}${exact ? ', exact: true' : ''} }`;
    return `getByRole(${stringCode([finder.role], [], quote)}${options ?? ''})`;
  }
  if (finder.by === 'hasText') return `filter({ hasText: ${write(finder.text, 'words')} })`;
  if (finder.by in TEXT_METHODS) {
    const method = TEXT_METHODS[finder.by as keyof typeof TEXT_METHODS];
    return `${method}(${write(finder.text, textKind(finder.by))}${exact ? ', { exact: true }' : ''})`;
  }
  const selector = selectorOf(finder);
  return selector && `locator(${write(selector, 'selector')})`;
}

/** A finder as a call, such as `getByLabel('Name')`. A link's text, which only Selenium finds by, has none. */
export function finderCode(finder: Finder, quote: string): string | undefined {
  const write: WriteText = (text, kind) =>
    stringCode([kind === 'selector' ? avoidQuote(text, quote) : text], [], quote);
  return callCode(finder, write, quote);
}

function isDeclaredString(script: Script, reference: Node): boolean {
  const parameter = script
    .ancestorsOf(reference)
    .flatMap((owner): Node[] => ('params' in owner ? owner.params : []))
    .find((node) => reference.type === 'Identifier' && nameOf(node) === reference.name);
  return (
    !!parameter &&
    script
      .nodesIn(parameter)
      .some((node) => node.type === 'TSTypeAnnotation' && node.typeAnnotation.type === 'TSStringKeyword')
  );
}

/** For finders that need another method. */
function replaceCall({ call, values }: Definition, finders: Finder[]): Edit[] | undefined {
  const { script, text, form, kind } = call;
  if (!isReplaceable(call)) return undefined;
  const old = text && unwrap(text).type !== 'RegExpLiteral' ? new StringExpression(script, text) : undefined;
  const [texts, holes] = [old?.texts ?? [''], old?.holes.map((hole) => script.codeOf(hole)) ?? []];
  const [filling, otherFilling] = holes.length ? fillings(texts, values.text ?? '') : [[]];
  const isReference = holes.length === 1 && !texts.join('');
  // Other calls may pass any selector through the same reference.
  if (!filling || otherFilling || (holes.length && values.isPattern) || (isReference && textKind(kind) !== 'words'))
    return undefined;
  if (form === 'method' && kind === 'role' && new StringExpression(script, call.args[0] ?? call.node).holes.length)
    return undefined;

  const quote = old?.quote && old.quote !== '`' ? old.quote : script.quote;
  let placed = 0;
  const write: WriteText = (value, ownKind) => {
    // Words may hold quotes and brackets, which a selector would take for its syntax.
    const mayHoldHoles = holes.length && (ownKind !== 'selector' || textKind(kind) !== 'words');
    const around = mayHoldHoles ? withHoles(texts, filling, value) : undefined;
    if (!around || (isReference && around.join('')))
      return stringCode([ownKind === 'selector' ? avoidQuote(value, quote) : value], [], quote);
    placed++;
    // A number turns into text in a template literal, but not as an argument by itself.
    const [hole] = old?.holes ?? [];
    if (hole && !isReference && holes.length === 1 && !around.join('') && !isDeclaredString(script, hole))
      return `\`\${${holes.join('')}}\``;
    return stringCode(around, holes, quote);
  };
  const edits = form === 'method' ? replaceMethod(call, finders, write, quote) : replaceBy(call, finders, write);
  return !holes.length || placed === 1 ? edits : undefined;
}

function replaceMethod(call: LocatorCall, finders: Finder[], write: WriteText, quote: string): Edit[] | undefined {
  const codes = finders.map((finder) => callCode(finder, write, quote));
  if (codes.includes(undefined)) return undefined;
  const { script } = call;
  const range = { start: startOf(call), end: rangeOf(call.node).end };
  const code = withComments(script, range, codes.join('.'));
  return code === script.file.text.slice(range.start, range.end) ? [] : [script.edit(range, code)];
}

/** Puts the comments from the old arguments before the new ones. */
function withComments(script: Script, range: { start: number; end: number }, code: string): string {
  const newLine = script.file.newLineAt(range.start);
  const comments = script
    .commentsIn(range)
    .map((comment) => script.codeOf(comment) + (comment.type === 'CommentLine' ? `${newLine}  ` : ' '));
  const open = code.indexOf('(') + 1;
  return code.slice(0, open) + comments.join('') + code.slice(open);
}

function replaceBy(call: LocatorCall, [finder, ...others]: Finder[], write: WriteText): Edit[] | undefined {
  const { script, name, text, kind } = call;
  if (!finder || others.length || !text || !byCodeOf(finder) || finder.by === kind) return undefined;
  // In `{ id }`, the key and the value are one word.
  if (rangeOf(name).start === rangeOf(text).start) return undefined;
  const code = write(textOf(finder) ?? '', textKind(finder.by));
  return [script.edit(rangeOf(name), finder.by), script.edit(rangeOf(text), code)];
}
