// Type checks for options. Their messages never include the value, which may hold a password.

/** Returns an error message if `value` has the wrong type. `name` is its path, such as `launchOptions.args`. */
export type TypeCheck = (value: unknown, name: string) => string | undefined;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && !!value && !Array.isArray(value) && !(value instanceof Promise);

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null || typeof value === 'boolean') return String(value);
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

export const matching =
  (expected: string, fits: (value: unknown) => boolean): TypeCheck =>
  (value, name) =>
    fits(value) ? undefined : `\`${name}\` must be ${expected}, but is ${describe(value)}.`;

export const text = matching('a string', (value) => typeof value === 'string');
export const number = matching('a number', (value) => typeof value === 'number');
export const boolean = matching('true or false', (value) => typeof value === 'boolean');

const first = (problems: (string | undefined)[]): string | undefined => problems.find(Boolean);

export const listOf =
  (expected: string, item: TypeCheck): TypeCheck =>
  (value, name) =>
    Array.isArray(value)
      ? first(value.map((each, index) => item(each, `${name}[${index}]`)))
      : matching(expected, Array.isArray)(value, name);

export const texts = listOf('a list of strings', text);

/** Falsy fields count as unset, as in `proxy: process.env.CI && { … }`. Unlisted fields are not checked. */
export const objectWith =
  (fields: Record<string, TypeCheck>, required: string[] = [], expected = 'an object'): TypeCheck =>
  (value, name) => {
    if (!isObject(value)) return matching(expected, isObject)(value, name);
    const checked = Object.entries(fields).filter(([key]) => value[key] || required.includes(key));
    return first(checked.map(([key, check]) => check(value[key], name ? `${name}.${key}` : key)));
  };

/** The message for the first option that has the wrong type, or undefined. */
export function optionProblem(fields: Record<string, TypeCheck>, options: unknown): string | undefined {
  return isObject(options)
    ? objectWith(fields)(options, '')
    : `The options must be an object, but got ${describe(options)}.`;
}

/** An object whose keys the user chooses. */
export const recordOf =
  (item: TypeCheck): TypeCheck =>
  (value, name) =>
    objectWith(Object.fromEntries(Object.keys(value ?? {}).map((key) => [key, item])))(value, name);

/** Accepts any value that `isAlternative` accepts, and applies `check` to the others. */
export const unless =
  (isAlternative: (value: unknown) => boolean, check: TypeCheck): TypeCheck =>
  (value, name) =>
    isAlternative(value) ? undefined : check(value, name);
