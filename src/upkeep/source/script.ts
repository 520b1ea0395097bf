// A user's TypeScript, JavaScript or JSON file, parsed.
import { parse, parseExpression, type ParserPlugin } from '@babel/parser';
import type { Comment, Node } from '@babel/types';
import { extname } from 'node:path';
import { FileError } from '../../errors';
import type { Edit } from './patch';
import type { SourceFile } from './source-file';

export const isScript = (path: string): boolean => /\.[cm]?[jt]sx?$/i.test(path);

export interface Range {
  start: number;
  end: number;
}

export const rangeOf = ({ start, end }: Node | Comment): Range => ({ start: start ?? 0, end: end ?? 0 });

export const contains = (node: Node, offset: number): boolean =>
  rangeOf(node).start <= offset && offset < rangeOf(node).end;

/** In a .ts file, `<T>value` is a cast and not JSX. */
function pluginsFor(path: string): ParserPlugin[] {
  const extension = extname(path).toLowerCase();
  const shared: ParserPlugin[] = ['decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'];
  if (extension.endsWith('ts')) return [...shared, 'typescript'];
  return extension === '.tsx' ? [...shared, 'typescript', 'jsx'] : [...shared, 'jsx'];
}

function treeOf({ path, text }: SourceFile): { root: Node; comments: Comment[] } {
  const options = { attachComment: false, errorRecovery: true, createParenthesizedExpressions: true };
  try {
    if (extname(path) === '.json') return { root: parseExpression(text, options), comments: [] };
    const file = parse(text, { ...options, sourceType: 'unambiguous', plugins: pluginsFor(path) });
    return { root: file.program, comments: file.comments ?? [] };
  } catch (cause) {
    throw new FileError(`Cannot parse ${path}: ${(cause as Error).message}`, { cause });
  }
}

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === 'string';

export class Script {
  /** Every node, each before those that it holds. */
  readonly nodes: Node[] = [];
  private readonly comments: Comment[];
  private readonly parents = new Map<Node, Node>();

  constructor(readonly file: SourceFile) {
    const { root, comments } = treeOf(file);
    this.comments = comments;
    const waiting = [root];
    for (let node; (node = waiting.pop());) {
      this.nodes.push(node);
      for (const child of Object.values(node).flat().filter(isNode).reverse()) {
        this.parents.set(child, node);
        waiting.push(child);
      }
    }
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** The nearest first. */
  ancestorsOf(node: Node): Node[] {
    const found: Node[] = [];
    for (let parent = this.parentOf(node); parent; parent = this.parentOf(parent)) found.push(parent);
    return found;
  }

  /** The nodes that hold `offset`, the innermost first. */
  nodesAt(offset: number): Node[] {
    return this.nodes.filter((node) => contains(node, offset)).reverse();
  }

  nodesIn(outer: Node): Node[] {
    const { start, end } = rangeOf(outer);
    return this.nodes.filter((node) => rangeOf(node).start >= start && rangeOf(node).end <= end);
  }

  codeOf(node: Node | Comment): string {
    const { start, end } = rangeOf(node);
    return this.file.text.slice(start, end);
  }

  commentsIn({ start, end }: Range): Comment[] {
    return this.comments.filter((comment) => rangeOf(comment).start >= start && rangeOf(comment).end <= end);
  }

  /** The quote that most of the file's strings have. */
  get quote(): string {
    const quotes = this.nodes.flatMap((node) => (node.type === 'StringLiteral' ? this.codeOf(node).charAt(0) : []));
    return quotes.filter((quote) => quote === '"').length * 2 > quotes.length ? '"' : "'";
  }

  edit({ start, end }: Range, text: string): Edit {
    return { file: this.file, start, end, text };
  }
}

/** The expression without brackets, `as`, `satisfies` and `!`. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return unwrap(node.expression);
    default:
      return node;
  }
}

/** The last name of a reference or a key: `save` in `this.save`, `ids['save']` and `save(row)`. */
export function nameOf(written: Node): string | undefined {
  const node = unwrap(written);
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'PrivateName':
      return node.id.name;
    case 'StringLiteral':
      return node.value;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return nameOf(node.property);
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return nameOf(node.callee);
    default:
      return undefined;
  }
}

/** The names under which an expression is kept, the innermost first: `save` and `ids` in `const ids = { save: '#a' }`. */
export function namesOf(script: Script, node: Node): string[] {
  return script.ancestorsOf(node).flatMap((owner) => {
    if (owner.type === 'AssignmentExpression' || owner.type === 'AssignmentPattern') return nameOf(owner.left) ?? [];
    const name = 'key' in owner ? owner.key : 'id' in owner ? owner.id : undefined;
    return (name && nameOf(name)) ?? [];
  });
}
