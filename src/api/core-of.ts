// The way from a public object to the state behind it, for the layers above. Users cannot reach it.
import type { CoreContext } from '../core/context';
import { stateful } from '../core/engine/js-source';
import { CoreLocator } from '../core/locators/locator';
import type { CorePage } from '../core/page';
import { show } from '../core/locators/query';
import { LocatorError } from '../errors';
import { allowProxies, realOf } from './behind-proxies';
import type { BrowserContext } from './browser-context';
import type { Locator } from './locator';
import type { Page } from './page';
import type * as Public from './public-types';

const cores = new WeakMap<object, object>();

export function link<T extends object>(wrapper: T, core: object): T {
  cores.set(wrapper, core);
  stateful.add(wrapper);
  allowProxies(wrapper);
  return wrapper;
}

export function coreOf(wrapper: Page | Public.Page): CorePage;
export function coreOf(wrapper: Locator | Public.Locator): CoreLocator;
export function coreOf(wrapper: BrowserContext | Public.BrowserContext): CoreContext;
export function coreOf(wrapper: unknown): object | undefined;
export function coreOf(wrapper: unknown): object | undefined {
  return cores.get(realOf(wrapper) as object);
}

/** The core locator of a locator. For a page, it is one with no steps, which stands for the document. */
export function targetOf(subject: Public.Page | Public.Locator): CoreLocator {
  const core = coreOf(subject);
  return core instanceof CoreLocator ? core : new CoreLocator(core as CorePage);
}

/** As `coreOf`, for a user's argument, which may not be a locator at all. */
export function requireLocator(given: unknown): CoreLocator {
  const core = coreOf(given);
  if (core instanceof CoreLocator) return core;
  throw new LocatorError(`Expected a locator of the same page, got ${show(given)}`);
}
