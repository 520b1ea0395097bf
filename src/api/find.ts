// Turns the arguments of `locator()` and `filter()` into core's locators.
import { checkOptions } from '../base/options';
import { CoreLocator } from '../core/locators/locator';
import { seleniumQuery } from '../core/locators/selenium-query';
import { coreOf, requireLocator } from './core-of';
import type { FilterOptions, Findable, LocatorRoot, NamedLocator } from './public-types';

export function filtered(core: CoreLocator, options: FilterOptions): CoreLocator {
  checkOptions(options, ['has', 'hasNot', 'hasText', 'hasNotText', 'visible']);
  const { has, hasNot } = options;
  return core.filter({ ...options, has: has && requireLocator(has), hasNot: hasNot && requireLocator(hasNot) });
}

function resolve(core: CoreLocator, root: LocatorRoot, what: Findable): CoreLocator {
  if (typeof what === 'string') return core.select(what);
  const inner = coreOf(what);
  if (inner instanceof CoreLocator) return core.around(inner);
  if (what && 'within' in what) return coreOf((what as NamedLocator).within(root)).named((what as NamedLocator).name);
  return core.chain(seleniumQuery(what));
}

/** `root` is the public object of `core`, in which an entry of a locator file builds its locator. */
export function find(core: CoreLocator, root: LocatorRoot, what: Findable, options?: FilterOptions): CoreLocator {
  const found = resolve(core, root, what);
  return options ? filtered(found, options) : found;
}
