// Finds the part of the page for which a component was written. A component does not say what its root is.
import { matchesCss } from '../dom';
import type { Step } from '../protocol';
import { resolve } from '../resolve';
import { ancestorsOf } from '../sighting/surroundings';
import { scopeOf } from './lasting';

const LANDMARKS = 'header, footer, nav, aside, form, dialog, section, article, li, fieldset, search, [role]';
const TOO_WIDE = 'html, body, main, [role=main]';
const MOST_MATCHES = 5;

/** `getByRole('link')` and `locator('h2')` match on any page. */
const isParticular = (steps: Step[]): boolean =>
  steps.some(
    (step) => step.kind !== 'selector' || !/^(internal:role=\w+(\[level=\d\])?|(css=)?\w+)$/.test(step.selector),
  );

/** `chains` are the component's locators, from its root. At least half of them have to match, and one that is particular. */
export function rootFor(chains: Step[][], isFree: (root: Element) => boolean): Element | undefined {
  const matching = (root: Element): Step[][] => chains.filter((steps) => resolve([...scopeOf(root), ...steps]).length);
  const found = chains.filter(isParticular).flatMap((steps) => resolve(steps).slice(0, MOST_MATCHES));
  const candidates = [...new Set(found.flatMap(ancestorsOf))].filter(
    (one) => !matchesCss(one, TOO_WIDE) && isFree(one),
  );
  const rated = candidates.map((root) => ({ root, count: matching(root).length, depth: ancestorsOf(root).length }));
  const [best] = rated.sort((a, b) => b.count - a.count || b.depth - a.depth);
  if (!best || best.count < Math.max(Math.min(2, chains.length), chains.length / 2)) return undefined;
  // The smallest element that holds them all is often a mere wrapper inside the real root.
  const around = [best.root, ...ancestorsOf(best.root).slice(0, 3)].filter((one) => candidates.includes(one));
  const root = around.find((one) => matchesCss(one, LANDMARKS)) ?? best.root;
  // One locator that matches is too little to go by, unless the root is plainly a part of its own.
  return best.count > 1 || (root === best.root && matchesCss(root, LANDMARKS) && !matchesCss(root, 'form, li'))
    ? root
    : undefined;
}
