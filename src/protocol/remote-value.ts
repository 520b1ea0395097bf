export interface RemoteValue {
  type: string;
  value?: unknown;
  /** BiDi's id for a DOM node. */
  sharedId?: string;
  /** The browser's description of the value, if known. BiDi gives only the type of an error or a function. */
  description?: string;
}

type Entries = [key: string | RemoteValue, value: RemoteValue][];

const PRIMITIVES = ['string', 'number', 'bigint', 'boolean', 'null', 'undefined'];
const NAMES: Record<string, string | undefined> = {
  arraybuffer: 'ArrayBuffer',
  htmlcollection: 'HTMLCollection',
  nodelist: 'NodeList',
  typedarray: 'TypedArray',
  weakmap: 'WeakMap',
  weakset: 'WeakSet',
};

export const isPrimitive = ({ type }: RemoteValue): boolean => PRIMITIVES.includes(type);

/** A short description, such as `Map(2)`. */
function summary({ type, value }: RemoteValue): string {
  const name = NAMES[type] ?? type.replace(/^./, (first) => first.toUpperCase());
  return Array.isArray(value) ? `${name}(${value.length})` : name;
}

/** Firefox gives a logged error's message only in the entry's joined text, so it is extracted from there. */
export function describeFromText(args: RemoteValue[], text: string): RemoteValue[] {
  const words = args.map((arg) => {
    if (isPrimitive(arg)) return String(toValue(arg));
    return ['array', 'object', 'map', 'set'].includes(arg.type) && arg.value ? summary(arg) : undefined;
  });
  const at = words.indexOf(undefined);
  if (at < 0 || at !== words.lastIndexOf(undefined)) return args;
  const [before, after] = [[...words.slice(0, at), ''].join(' '), ['', ...words.slice(at + 1)].join(' ')];
  if (!text.startsWith(before) || !text.endsWith(after)) return args;
  const description = text.slice(before.length, text.length - after.length);
  const isTelling = args[at]?.type === 'error' && description !== 'error';
  return args.map((arg, index) => (index === at && isTelling ? { ...arg, description } : arg));
}

/** Converts a BiDi value. One with no equivalent in Node, such as an element or a function, becomes undefined. */
export function toValue({ type, value }: RemoteValue): unknown {
  if (type === 'null') return null;
  if (value === undefined) return undefined;
  if (type === 'string' || type === 'boolean') return value;
  if (type === 'number') return Number(value);
  if (type === 'bigint') return BigInt(value as string);
  if (type === 'date') return new Date(value as string);
  if (type === 'array') return (value as RemoteValue[]).map(toValue);
  if (type === 'object') return Object.fromEntries((value as Entries).map(([key, item]) => [key, toValue(item)]));
  if (type !== 'regexp') return undefined;
  const { pattern, flags } = value as { pattern: string; flags?: string };
  return new RegExp(pattern, flags);
}

/** One level deep, as Playwright shows a console argument. */
export function preview(remote: RemoteValue, isNested = false): string {
  const { type, value, description } = remote;
  if (type === 'array' && Array.isArray(value) && !isNested)
    return `[${(value as RemoteValue[]).map((item) => preview(item, true)).join(', ')}]`;
  if (type === 'object') {
    const entries = value as Entries | undefined;
    // For a class instance without enumerable properties, show the name of its class.
    if (isNested || !entries || (!entries.length && description && description !== 'Object'))
      return description ?? 'Object';
    return `{${entries.map(([key, item]) => `${key as string}: ${preview(item, true)}`).join(', ')}}`;
  }
  if (type === 'node') return 'JSHandle@node';
  if (type === 'bigint') return `${value as string}n`;
  if (type === 'number') return String(value);
  if (isPrimitive(remote) || (value && ['date', 'regexp'].includes(type))) return String(toValue(remote));
  return description || summary(remote);
}
