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

export function isElementLike(value: unknown): value is ElementLike {
  return typeof (value as ElementLike | null)?.getId === 'function' && 'getDriver' in (value as object);
}

export function isExpression(code: string): boolean {
  try {
    new Script(`(${code}\n)`);
    return true;
  } catch {
    return false;
  }
}

export function functionSource(fn: (...args: never[]) => unknown): Source {
  const code = fn.toString();
  // A method's text lacks the keyword.
  const forms = [code, code.replace(/^(async\s+)?/, '$1function ')];
  const valid = forms.find(isExpression);
  if (!valid) throw new DrivewrightError('the function cannot be sent to the page, because it has no source text');
  return new Source(`(${valid}\n)`);
}

/** Each `WebElement` in `value` is added to `elements`, and the source refers to it there. */
export function toSource(value: unknown, elements: ElementLike[], parents: unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  if (typeof value === 'function' || typeof value === 'symbol') {
    throw new DrivewrightError(`a ${typeof value} cannot be sent to the page as an argument`);
  }
  if (value === undefined) return 'void 0';
  if (value === null || typeof value === 'boolean') return String(value);
  if (value instanceof Source) return value.code;
  if (isElementLike(value)) return `${ELEMENTS}[${elements.push(value) - 1}]`;
  if (parents.includes(value)) throw new DrivewrightError('a circular value cannot be sent to the page as an argument');

  const inner = (item: unknown): string => toSource(item, elements, [...parents, value]);
  if (types.isDate(value)) return `new Date(${value.getTime()})`;
  if (types.isRegExp(value)) return `new RegExp(${inner(value.source)},${inner(value.flags)})`;
  if (value instanceof URL) return `new URL(${inner(value.href)})`;
  if (types.isNativeError(value))
    return `Object.assign(new Error(${inner(value.message)}),{name:${inner(value.name)}})`;
  if (types.isTypedArray(value)) return `new ${value[Symbol.toStringTag]}(${inner([...value])})`;
  if (Array.isArray(value)) return `[${Array.from(value, inner).join()}]`;
  // A computed key makes `__proto__` an ordinary property.
  const entries = Object.entries(value).map(([key, item]) => `[${JSON.stringify(key)}]:${inner(item)}`);
  return `{${entries.join()}}`;
}

export function elementIds(elements: ElementLike[]): Promise<string[]> {
  return Promise.all(elements.map((element) => element.getId()));
}
