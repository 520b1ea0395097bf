// Values as JavaScript source. This is the only way that users' text gets into a script, so it always stays text.
import { Script } from 'node:vm';
import { types } from 'node:util';
import { DrivewrightError } from '../../errors';

/** Code to embed as it is. */
export class Source {
  constructor(readonly code: string) {}
}

/** The name under which a script gets the elements that were sent with it. */
export const ELEMENTS = '$drivewright';

/** A Selenium `WebElement`, recognised without loading the bindings. */
export interface ElementLike {
  getId(): Promise<string>;
}

/** Public objects, such as pages and locators, that cannot be sent to the browser. */
export const stateful = new WeakSet<object>();

function isElementLike(value: unknown): value is ElementLike {
  return typeof (value as ElementLike | null)?.getId === 'function' && 'getDriver' in (value as object);
}

export function isExpression(code: string): boolean {
  try {
    new Script(`(${code}\n)`);
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

export function functionSource(fn: (...args: never[]) => unknown): Source {
  const code = fn.toString();
  // The source of a method has no `function` keyword, so try adding one.
  const forms = [code, code.replace(/^(async\s+)?/, '$1function ')];
  const valid = forms.find(isExpression);
  if (!valid) throw new DrivewrightError('the function cannot be sent to the page, because it has no source text');
  return new Source(`(${valid}\n)`);
}

/** Each `WebElement` in `value` is added to `elements`, and the source refers to it there. `refer` gives the source of a handle or a function. */
export function toSource(
  root: unknown,
  elements: ElementLike[],
  refer?: (value: object) => string | undefined,
): string {
  /** The path from the root to each object that has been met. */
  const paths = new Map<object, string>();
  const repeats: string[] = [];

  const write = (value: unknown, path: string): string => {
    if (typeof value === 'function') return refer?.(value) ?? primitiveSource(value);
    if (typeof value !== 'object' || value === null) return primitiveSource(value);
    if (isElementLike(value)) return `${ELEMENTS}[${elements.push(value) - 1}]`;
    const whole = refer?.(value) ?? builtInSource(value);
    if (whole) return whole;
    if (stateful.has(value))
      throw new DrivewrightError('a locator or a page cannot be sent to the page. Pass a handle.');
    if (paths.has(value)) {
      repeats.push(`${path}=${paths.get(value)}`);
      return 'null';
    }
    paths.set(value, path);
    // A computed key makes `__proto__` an ordinary property.
    const entry = ([key, item]: [string, unknown]): string =>
      `[${JSON.stringify(key)}]:${write(item, `${path}[${JSON.stringify(key)}]`)}`;
    return Array.isArray(value)
      ? `[${Array.from(value, (item, index) => write(item, `${path}[${index}]`)).join()}]`
      : `{${Object.entries(value).map(entry).join()}}`;
  };
  const source = write(root, 'root');
  return repeats.length ? `((root) => (${repeats.join()}, root))(${source})` : source;
}

function primitiveSource(value: unknown): string {
  if (typeof value === 'function') throw new DrivewrightError('a function cannot be sent to the page as an argument');
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  return JSON.stringify(value) ?? 'void 0';
}

function builtInSource(value: object): string | undefined {
  const construct = (name: string, ...args: unknown[]): string => `new ${name}(${args.map(primitiveSource).join()})`;
  if (value instanceof Source) return value.code;
  if (value instanceof URL) return construct('URL', value.href);
  if (types.isDate(value)) return construct('Date', value.getTime());
  if (types.isRegExp(value)) return `(/${value.source}/${value.flags})`;
  if (types.isArrayBuffer(value)) return `${builtInSource(new Uint8Array(value))}.buffer`;
  if (types.isNativeError(value))
    return `((e) => (e.name = ${primitiveSource(value.name)}, e.stack = ${primitiveSource(value.stack)}, e))(${construct('Error', value.message)})`;
  return types.isTypedArray(value)
    ? `new ${value[Symbol.toStringTag]}([${[...value].map(primitiveSource).join()}])`
    : undefined;
}

export function elementIds(elements: ElementLike[]): Promise<string[]> {
  return Promise.all(elements.map((element) => element.getId()));
}
