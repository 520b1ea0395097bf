import { coreOf } from '../../api/core-of';
import { originOf, type EntryOrigin } from '../../core/locators/links';
import type { CoreLocator } from '../../core/locators/locator';
import { LocatorError } from '../../errors';
import type { NamedLocator } from '../../api/public-types';
import { placeholdersIn, type Values } from './placeholders';
import type { Entry } from './read-entries';
import { strategies } from './strategies';

/** An entry with its placeholders filled, ready for `page.locator()`. */
export function nameEntry(
  { name, line, strategy, value }: Entry,
  given: Values = {},
  source?: Pick<EntryOrigin, 'file' | 'encoding'>,
): NamedLocator {
  const values = { ...given };
  const wanted = placeholdersIn(value);
  const missing = wanted.find((key) => typeof values[key] !== 'string' && typeof values[key] !== 'number');
  if (missing) {
    const example = `get(${JSON.stringify(name)}, { ${wanted.map((key) => `${key}: …`).join(', ')} })`;
    throw new LocatorError(`The locator "${name}" needs text or a number for {${missing}}, as in ${example}.`);
  }
  const find = strategies[strategy].compile(value, values);
  return {
    name,
    within(root) {
      const locator = find(root);
      const origin = source && originOf((coreOf(locator as unknown) as CoreLocator | undefined)?.query.steps.at(-1));
      if (source && origin) origin.entry = { ...source, line, name, values };
      return locator;
    },
  };
}
