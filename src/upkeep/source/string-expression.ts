// Reads and rewrites an expression that makes a string: a literal, a template literal, or such things joined by `+`.
import type { Node } from '@babel/types';
import type { Edit } from './patch';
import { rangeOf, unwrap, type Range, type Script } from './script';
import { sharedEnd, sharedStart } from './template';

/** What stands between a pair of quotes, or between the holes of a template literal. */
interface Literal extends Range {
  text: string;
  quote: string;
  /** In `String.raw`, which has no escapes. */
  isRaw?: boolean;
}

/** Characters that would end the line, or that a reader could not see. */
export const INVISIBLE = /(?! )[\p{C}\p{Z}]/gu;

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

function escape(text: string, quote: string): string {
  return text
    .replace(quote === '`' ? /[\\`]|\$(?=\{)/g : new RegExp(`[\\\\${quote}]`, 'g'), '\\$&')
    .replace(INVISIBLE, (character) => (character === '\n' ? '\\n' : character.split('').map(escapeUnit).join('')));
}

/** A string literal, or a template literal if there are `holes`, which are code. */
export function stringCode(texts: string[], holes: string[], quote: string): string {
  if (!holes.length) return quote + escape(texts.join(''), quote) + quote;
  if (holes.length === 1 && !texts.join('')) return holes.join('');
  return `\`${texts.map((text, index) => (index ? `\${${holes[index - 1]}}` : '') + escape(text, '`')).join('')}\``;
}

/** CSS and XPath take either quote, so a selector can use the one that needs no escape inside `quote`. */
export function avoidQuote(selector: string, quote: string): string {
  return quote === '"' && !/['\\]/.test(selector) ? selector.replaceAll('"', "'") : selector;
}

function piecesOf(script: Script, written: Node): (Literal | Node)[] {
  const node = unwrap(written);
  const { start, end } = rangeOf(node);
  if (node.type === 'StringLiteral')
    return [{ start: start + 1, end: end - 1, text: node.value, quote: script.codeOf(node).charAt(0) }];
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    const pieces = [node.left, node.right].flatMap((side) => piecesOf(script, side));
    // Without a string in it, `row + 1` is a sum.
    return pieces.some((piece) => 'quote' in piece) ? pieces : [written];
  }
  const isRaw = node.type === 'TaggedTemplateExpression' && script.codeOf(node.tag) === 'String.raw';
  const template = isRaw ? node.quasi : node;
  if (template.type !== 'TemplateLiteral') return [written];
  return template.quasis.flatMap((quasi, index) => [
    { ...rangeOf(quasi), text: isRaw ? quasi.value.raw : (quasi.value.cooked ?? ''), quote: '`', isRaw },
    ...template.expressions.slice(index, index + 1),
  ]);
}

export class StringExpression {
  /** The expressions whose values are not known from the source. */
  readonly holes: Node[] = [];
  /** The literals before, between and after the holes. */
  private readonly groups: Literal[][] = [[]];

  constructor(
    readonly script: Script,
    readonly node: Node,
  ) {
    for (const piece of piecesOf(script, node)) {
      if ('quote' in piece) this.groups.at(-1)?.push(piece);
      else {
        this.holes.push(piece);
        this.groups.push([]);
      }
    }
  }

  /** The fixed text before, between and after the holes. */
  get texts(): string[] {
    return this.groups.map((literals) => literals.map(({ text }) => text).join(''));
  }

  /** The quote of its first literal. */
  get quote(): string | undefined {
    return this.groups.flat()[0]?.quote;
  }

  /** The edits that give it these texts around the same holes. Only a literal whose text changes is touched. */
  rewrite(texts: string[]): Edit[] {
    const { script, node } = this;
    const old = this.texts;
    const changed = this.groups.flatMap((literals, index) =>
      texts[index] === old[index] ? [] : { literals, text: texts[index] ?? '' },
    );
    if (changed.every(({ literals }) => literals.length && !literals[0]?.isRaw))
      return changed.flatMap(({ literals, text }) => this.rewriteGroup(literals, text));
    const holes = this.holes.map((hole) => script.codeOf(hole));
    const parent = script.parentOf(node);
    const key = parent?.type === 'ObjectProperty' && parent.shorthand ? `${script.codeOf(parent.key)}: ` : '';
    return [script.edit(rangeOf(node), key + stringCode(texts, holes, script.quote))];
  }

  /** A long selector may be several literals on lines of their own. Each keeps its part of what stays the same. */
  private rewriteGroup(literals: Literal[], text: string): Edit[] {
    const old = literals.map((literal) => literal.text).join('');
    const start = sharedStart(old, text);
    const end = old.length - sharedEnd(old.slice(start), text.slice(start));
    const moved = (offset: number): number =>
      offset <= start ? offset : Math.max(offset, end) + text.length - old.length;
    let offset = 0;
    return literals.flatMap((literal, index) => {
      const from = moved(offset);
      offset += literal.text.length;
      const own = text.slice(from, index === literals.length - 1 ? undefined : moved(offset));
      return own === literal.text ? [] : this.script.edit(literal, escape(own, literal.quote));
    });
  }
}

/** The expressions of a script that make a string with some fixed text, without those that are part of a longer one. */
export function stringExpressionsIn(script: Script): StringExpression[] {
  const kinds = ['StringLiteral', 'TemplateLiteral', 'TaggedTemplateExpression', 'BinaryExpression'];
  return script.nodes.flatMap((node) => {
    const parent = script.parentOf(node);
    if (!kinds.includes(node.type) || (parent && (kinds.includes(parent.type) || parent.type === 'TSLiteralType')))
      return [];
    const expression = new StringExpression(script, node);
    const isKey = !!parent && 'key' in parent && parent.key === node;
    return !isKey && expression.texts.join('') ? expression : [];
  });
}
