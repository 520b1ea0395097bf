// The values that handles stand for. They are kept in the page's own realm, which needs no BiDi, and go with it.
import { describeNode } from '../describe-node';

/** What Node learns of a value. A primitive is sent as it is, and not kept in the page. */
export interface Kept {
  key?: string;
  isNode?: boolean;
  /** It is a node of another document. */
  isForeign?: boolean;
  preview?: string;
  value?: unknown;
}

type Store = Record<string, unknown>;

const storeOf = (global: object): Store | undefined =>
  (global as Record<symbol, Store | undefined>)[Symbol.for('drivewright.handles')];

function store(): Store {
  // Over classic WebDriver, Firefox gives each script a new `globalThis`, so use `window` where there is one.
  const global = typeof window === 'undefined' ? globalThis : window;
  if (!storeOf(global))
    Object.defineProperty(global, Symbol.for('drivewright.handles'), { value: { __proto__: null } });
  return storeOf(global) as Store;
}

function keepValue(key: string, value: unknown): Kept {
  const type = typeof value;
  if (value === null || (type !== 'object' && type !== 'function' && type !== 'symbol')) return { value };
  store()[key] = value;
  // A window of another origin has no prototype, and throws when it is read.
  const isReadable = type === 'object' && !!Object.getPrototypeOf(value);
  const name = Object.prototype.toString.call(value).slice(8, -1);
  const isNode = isReadable && name !== 'Object' && typeof (value as Node).nodeType === 'number';
  const isForeign = isNode && ![null, document].includes((value as Node).ownerDocument);
  return { key, isNode, isForeign, preview: isNode ? describeNode(value as Node) : previewOf(value, name) };
}

function previewOf(value: unknown, name: string): string {
  if (/^(Function|AsyncFunction|Symbol|Error|Date|RegExp)$/.test(name)) return (value as Error).toString();
  if (name === 'Map' || name === 'Set') return `${name}(${(value as Set<unknown>).size})`;
  if (/Array$|^(NodeList|HTMLCollection)$/.test(name)) return `${name}(${(value as unknown[]).length})`;
  const prototype = name === 'Object' ? (Object.getPrototypeOf(value) as object | null) : null;
  return prototype?.constructor?.name || name;
}

export function keep(key: string, result: unknown, onlyTruthy?: boolean): Kept | Promise<Kept> {
  const settled = (value: unknown): Kept => (onlyTruthy && !value ? { value } : keepValue(key, value));
  const promise = result as Promise<unknown>;
  const isPromise = !!result && !!Object.getPrototypeOf(result) && typeof promise.then === 'function';
  return isPromise ? (async () => settled(await promise))() : settled(result);
}

/** Keeps the named property or, without a name, all that the object lists. */
export function keepProperties(prefix: string, object: Store | null | undefined, name?: string): [string, Kept][] {
  const names = name !== undefined ? [name] : Object(object) === object ? Object.keys(object as Store) : [];
  return names.map((each, index) => [each, keepValue(`${prefix}.${index}`, (object as Store)[each])]);
}

export function keepNodes(keys: string[], nodes: Node[]): [string] {
  for (let index = 0; index < keys.length; index++) store()[keys[index] as string] = nodes[index];
  return ['null'];
}

export const describeNodes = (...nodes: Node[]): string[] => nodes.map(describeNode);

export function kept(key: string, mayBeGone?: boolean): unknown {
  if (mayBeGone || key in store()) return store()[key];
  throw new Error('the handle belongs to a document that has been replaced');
}

/** A node that a handle of another frame holds. */
export function keptElsewhere(key: string): unknown {
  const windows = [top as Window];
  for (const each of windows) {
    const found = Object.getPrototypeOf(each) ? storeOf(each)?.[key] : undefined;
    if (found) return found;
    for (let index = 0; index < each.length; index++) windows.push(each[index] as Window);
  }
  throw new Error('the handle belongs to a document that this frame cannot reach');
}

export function release(key: string): [string] {
  delete store()[key];
  return ['null'];
}

export const readText = (node: Node): string | null => node.textContent;

export const isFrameElement = (node: Node): boolean => /^i?frame$/i.test(node.nodeName) && node.isConnected;

/** Whether the element has the same box in two consecutive animation frames, or null once it has left the document. */
export async function isStill(element: Element): Promise<boolean | null> {
  const boxes: string[] = [];
  while (boxes.length < 2) {
    await new Promise(requestAnimationFrame);
    const { x, y, width, height } = element.getBoundingClientRect();
    boxes.push([x, y, width, height].join());
  }
  return element.isConnected ? boxes[0] === boxes[1] : null;
}
