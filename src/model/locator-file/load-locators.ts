import { LocatorError } from '../../errors';
import type { NamedLocator } from '../../api/public-types';
import { findFile } from '../files/find-file';
import type { ReadOptions } from '../../base/decode-text';
import { nameEntry } from './name-entry';
import type { AnyNames, NamesIn, ValuesFor } from './names';
import { nearest } from './nearest';
import { normalName, readValidEntries } from './read-entries';

/** The locators of one file. */
export interface LocatorFile<Names = AnyNames> {
  /** Every name, in the file's order. */
  readonly names: string[];
  /**
   * Returns the locator called `name`, for `page.locator()`. `values` fill its `{placeholders}`, and are escaped so
   * that they cannot change the selector.
   */
  get<Name extends keyof Names & string>(name: Name, ...values: ValuesFor<Names[Name]>): NamedLocator;
}

/**
 * Reads a YAML file of lines such as `search box: "id==kw"`.
 *
 * @example
 * const locators = loadLocators('pages/search.yaml');
 * await page.locator(locators.get('search box')).fill('tea');
 */
export function loadLocators<Path extends string>(path: Path | URL, options?: ReadOptions): LocatorFile<NamesIn<Path>> {
  const file = findFile(path, loadLocators);
  const byName = new Map(readValidEntries(file, options).map((entry) => [entry.name, entry]));
  const names = [...byName.keys()];

  return {
    names,
    get(name, ...[values]) {
      const entry = byName.get(normalName(String(name)));
      if (entry) return nameEntry(entry, values, { file, encoding: options?.encoding });
      throw new LocatorError(`${file} has no locator named "${name}". ${hint(String(name), names)}`);
    },
  };
}

function hint(name: string, names: string[]): string {
  const guess = nearest(name, names);
  if (guess) return `Did you mean "${guess}"?`;
  const listed = names.slice(0, 20).map((known) => `"${known}"`);
  return names.length
    ? `It has ${listed.join(', ')}${names.length > listed.length ? ' and more' : ''}.`
    : 'It is empty.';
}
