// Values as BiDi describes them, turned into text and back into values.

export interface RemoteValue {
  type: string;
  value?: unknown;
  /** The browser's name for a node. */
  sharedId?: string;
}

type Entries = [key: string | RemoteValue, value: RemoteValue][];

/** Anything that has no equal in Node, such as an element or a function, becomes undefined. */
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
  const { type, value } = remote;
  if (type === 'array' && Array.isArray(value)) {
    const items = value as RemoteValue[];
    return isNested ? `Array(${items.length})` : `[${items.map((item) => preview(item, true)).join(', ')}]`;
  }
  if (type === 'object' && value && !isNested) {
    return `{${(value as Entries).map(([key, item]) => `${key as string}: ${preview(item, true)}`).join(', ')}}`;
  }
  if (type === 'node') return 'JSHandle@node';
  if (type === 'bigint') return `${value as string}n`;
  if (type === 'number') return String(value);
  const isPlain = ['string', 'boolean', 'null', 'undefined', 'date', 'regexp'].includes(type);
  return isPlain ? String(toValue(remote)) : type.replace(/^./, (first) => first.toUpperCase());
}
