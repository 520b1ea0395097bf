// How a value gets from the page's realm to Node, with what JSON lacks: undefined, NaN, dates, cycles and the like.

/** An array starts with a tag that says what it stands for. */
type Packed = string | number | boolean | null | Packed[];

export interface Outcome {
  value?: Packed;
  thrown?: string;
  detached?: boolean;
}

/** Runs in the page, so it is self-contained. It writes its own JSON, since pages replace `JSON` and add `toJSON`. */
export function runInPage(
  fn: (...args: unknown[]) => unknown,
  arg: unknown,
  elements: Element[],
  all?: boolean,
): unknown {
  const seen = new Map<unknown, number>();
  const quote = (text: string): string =>
    '"' +
    text.replace(/[^ !#-[\]-\ud7ff]/g, (char) => '\\u' + (char.charCodeAt(0) + 0x10000).toString(16).slice(1)) +
    '"';
  const tagged = (tag: string, parts: ArrayLike<unknown>): string => {
    let json = '["' + tag + '"';
    for (let index = 0; index < parts.length; index++) json += ',' + pack(parts[index]);
    return json + ']';
  };
  const pack = (value: unknown): string => {
    if (typeof value === 'string') return quote(value);
    if (value === null || typeof value === 'boolean') return `${value}`;
    if (typeof value === 'number')
      return value && value - value === 0
        ? `${value}`
        : tagged('number', [1 / value < 0 && !value ? '-0' : `${value}`]);
    if (typeof value === 'bigint') return tagged('bigint', [`${value}`]);
    if (typeof value !== 'object') return '["undefined"]';
    if (value === window) return '"ref: <Window>"';
    if (value instanceof Node) return value === document ? '"ref: <Document>"' : '"ref: <Node>"';
    const type = Object.prototype.toString.call(value).slice(8, -1);
    if (type === 'Date') return tagged(type, [+(value as Date)]);
    if (type === 'URL') return tagged(type, [(value as URL).href]);
    if (type === 'RegExp') return tagged(type, [(value as RegExp).source, (value as RegExp).flags]);
    if (value instanceof Error) return tagged('Error', [value.name, value.message, value.stack]);
    if (ArrayBuffer.isView(value) && type !== 'DataView') return tagged(type, value as Uint8Array);
    if (seen.has(value)) return tagged('seen', [seen.get(value)]);
    const keys = Object.keys(value);
    const { toJSON } = value as { toJSON?: () => unknown };
    if (type !== 'Array' && !keys.length && typeof toJSON === 'function') return pack(toJSON.call(value));
    seen.set(value, seen.size);
    if (type === 'Array') return tagged(type, value as unknown[]);
    const parts: unknown[] = [];
    for (let index = 0; index < keys.length; index++) {
      parts[index * 2] = keys[index];
      parts[index * 2 + 1] = (value as Record<string, unknown>)[keys[index] as string];
    }
    return tagged('Object', parts);
  };
  const returned = (value: unknown): string[] => ['{"value":' + pack(value) + '}'];
  const thrown = (error: unknown): string[] => ['{"thrown":' + quote(String(error)) + '}'];

  for (let index = 0; index < elements.length; index++) if (!elements[index]?.isConnected) return ['{"detached":true}'];
  try {
    const result = all === undefined ? fn(arg) : fn(all ? elements : elements[0], arg);
    if (typeof (result as PromiseLike<unknown> | null)?.then !== 'function') return returned(result);
    return (async () => {
      try {
        return returned(await result);
      } catch (error) {
        return thrown(error);
      }
    })();
  } catch (error) {
    return thrown(error);
  }
}

export function unpack(packed: Packed | undefined, seen: object[] = []): unknown {
  if (!Array.isArray(packed)) return packed;
  const [tag, ...parts] = packed as [string, ...Packed[]];
  if (tag === 'Array' || tag === 'Object') {
    const container = tag === 'Array' ? [] : {};
    seen.push(container);
    const items = parts.map((part) => unpack(part, seen));
    if (tag === 'Array') return Object.assign(container, items);
    for (let index = 0; index < items.length; index += 2) {
      const property = { value: items[index + 1], enumerable: true, writable: true, configurable: true };
      Object.defineProperty(container, items[index] as string, property);
    }
    return container;
  }
  const values = parts.map((part) => unpack(part, seen));
  const [first, second, third] = values as [string, string, string];
  const builders: Record<string, () => unknown> = {
    undefined: () => undefined,
    number: () => Number(first),
    bigint: () => BigInt(first),
    seen: () => seen[Number(first)],
    Date: () => new Date(Number(first)),
    URL: () => new URL(first),
    RegExp: () => new RegExp(first, second),
    Error: () => Object.assign(new Error(second), { name: first, stack: third }),
  };
  if (Object.hasOwn(builders, tag)) return builders[tag]?.();
  const TypedArray =
    /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(tag) && (Reflect.get(globalThis, tag) as unknown);
  return TypedArray ? new (TypedArray as new (values: unknown[]) => unknown)(values) : values;
}
