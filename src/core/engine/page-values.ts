// Unpacks values from the page, including those that JSON lacks: undefined, NaN, dates, cycles and the like.

/** An array starts with a tag that says what it stands for. */
type Packed = string | number | boolean | null | Packed[];

export interface Outcome {
  value?: Packed;
  thrown?: string;
  detached?: boolean;
}

function errorOf(name: string, message: string, stack: unknown): Error {
  const heading = `${name}: ${message}`;
  // Firefox's `stack` lacks the first line with the name and message, so add it.
  const frames = typeof stack === 'string' ? stack : '';
  return Object.assign(new Error(message), {
    name,
    stack: frames.startsWith(heading) ? frames : `${heading}\n${frames}`,
  });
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
    ArrayBuffer: () => new Uint8Array(values as number[]).buffer,
    URL: () => (URL.canParse(first) ? new URL(first) : undefined),
    RegExp: () => new RegExp(first, second),
    Error: () => errorOf(first, second, third),
  };
  if (Object.hasOwn(builders, tag)) return builders[tag]?.();
  const TypedArray =
    /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(tag) && (Reflect.get(globalThis, tag) as unknown);
  return TypedArray ? new (TypedArray as new (values: unknown[]) => unknown)(values) : values;
}
