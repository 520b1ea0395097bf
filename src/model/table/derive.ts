import { coreOf } from '../../api/core-of';
import type { Locator } from '../../api/public-types';
import { wrap } from '../../api/wrappers';

/** A locator for what `find` returns in the page for each match of `root`. */
export function derive<Arg>(
  root: Locator,
  text: string,
  find: (element: Element, arg: Arg) => Element[],
  arg: Arg,
): Locator {
  return wrap.locator(coreOf(root).derive(text, find, arg));
}
