// Writes a value of the page as JSON, with tags for what JSON lacks. `unpack` in Node reads it.
// Pages declare their own `Node`, `Map`, `Error` or `JSON`, and add `toJSON` to prototypes, so built-ins are reached from literals.

type Fields = Record<string, unknown>;

const typeOf = (value: unknown): string => ({}).toString.call(value).slice(8, -1);

export const quote = (text: string): string =>
  '"' +
  text.replace(/[^ !#-[\]-\ud7ff]/g, (char) => '\\u' + (char.charCodeAt(0) + 0x10000).toString(16).slice(1)) +
  '"';

/** Getters can throw, and so does almost any access to a window of another origin. */
function attempt<T>(read: () => T, otherwise: (error: unknown) => T): T {
  try {
    return read();
  } catch (error) {
    return otherwise(error);
  }
}

const no = (): false => false;

/** The name by which a window or a node of any frame is returned, or false for any other value. */
function referenceTo(value: Fields, type: string): string | false {
  if (type === 'Window') return type;
  const asNode = (): string | false =>
    'nodeType' in value &&
    !!(document.compareDocumentPosition(value as never) + 1) &&
    (value.nodeType === 9 ? 'Document' : 'Node');
  const asForeignWindow = (error: unknown): string | false =>
    (error as Error | undefined)?.name === 'SecurityError' && typeof value.closed === 'boolean' && 'Window';
  return attempt(asNode, (error) => attempt(() => asForeignWindow(error), no));
}

/** An error type that was declared without `class` can be recognised only by its prototype. */
function isError(value: object, type: string): boolean {
  if (type === 'Error' || type === 'DOMException') return true;
  return attempt(() => 'message' in value && value instanceof Error, no);
}

/** Numbers objects in the order in which they are met. */
function register(): { numberOf(value: object): number | undefined; add(value: object): void } {
  if (attempt(() => /\[native code\]/.test('' + (Map as never as string)), no)) {
    const numbers = new Map<object, number>();
    return { numberOf: (value) => numbers.get(value), add: (value) => void numbers.set(value, numbers.size) };
  }
  const met: object[] = [];
  return {
    numberOf: (value) => (met.includes(value) ? met.indexOf(value) : undefined),
    add: (value) => void (met[met.length] = value),
  };
}

export function packValue(root: unknown): string {
  const seen = register();
  const tagged = (tag: string, parts: ArrayLike<unknown>): string => {
    let json = '["' + tag + '"';
    for (let index = 0; index < parts.length; index++) json += ',' + pack(parts[index]);
    return json + ']';
  };
  const packObject = (value: Fields, mayConvert: boolean): string => {
    const parts: unknown[] = [];
    const take = (key: string): unknown => {
      const item = value[key];
      parts[parts.length] = key;
      return (parts[parts.length] = item);
    };
    attempt<unknown>(() => {
      for (const key in value) if ({}.hasOwnProperty.call(value, key)) attempt(() => take(key), no);
    }, no);
    // A DOMRect and its like keep their fields in the prototype.
    const converted =
      !parts.length && mayConvert && attempt(() => value.toJSON && [(value.toJSON as () => unknown)()], no);
    if (converted) return pack((converted as unknown[])[0], false);
    seen.add(value);
    return tagged('Object', parts);
  };
  const pack = (value: unknown, mayConvert = true): string => {
    if (typeof value === 'string') return quote(value);
    if (value === null || typeof value === 'boolean') return `${value}`;
    if (typeof value === 'number')
      return value && value - value === 0
        ? `${value}`
        : tagged('number', [1 / value < 0 && !value ? '-0' : `${value}`]);
    if (typeof value === 'bigint') return tagged('bigint', [`${value}`]);
    const type = typeof value === 'object' && attempt<string | false>(() => typeOf(value), no);
    if (!type) return '["undefined"]';
    const fields = value as Fields;
    const reference = referenceTo(fields, type);
    if (reference) return `"ref: <${reference}>"`;
    if (type === 'Date') return tagged(type, [+(value as Date)]);
    if (type === 'URL') return tagged(type, [fields.href]);
    if (type === 'RegExp') return tagged(type, [fields.source, fields.flags]);
    if (isError(fields, type)) return tagged('Error', [fields.name, fields.message, fields.stack]);
    if (type === 'ArrayBuffer') return tagged(type, new Uint8Array(value as ArrayBuffer));
    if (/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(type)) return tagged(type, value as Uint8Array);
    const number = seen.numberOf(fields);
    if (number !== undefined) return tagged('seen', [number]);
    if (type !== 'Array') return packObject(fields, mayConvert);
    seen.add(fields);
    return tagged(type, value as unknown[]);
  };
  return pack(root);
}

/** Anything can be thrown, even an object that has no text. */
export function describeThrown(thrown: unknown): string {
  const text = attempt(
    () => `${thrown as string}`,
    () => '[object Object]',
  );
  return text === '[object Object]'
    ? attempt(
        () => JSON.stringify(thrown),
        () => text,
      ) + ''
    : text;
}
