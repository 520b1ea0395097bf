import type { LaunchOptions } from './settings';

/**
 * Applies `ignoreDefaultArgs` to a browser's arguments. `true` keeps only those that another option has `asked` for. In
 * a list, a bare name such as `--lang` matches that argument with any value.
 */
export function keptDefaults(
  { ignoreDefaultArgs: ignored }: LaunchOptions,
  defaults: string[],
  asked: string[],
): string[] {
  if (ignored === true) return asked;
  const isIgnored = (arg: string): boolean => !!ignored && ignored.some((name) => `${arg}=`.startsWith(`${name}=`));
  return [...defaults, ...asked].filter((arg) => !isIgnored(arg));
}
