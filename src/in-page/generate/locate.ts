// A locator for any element that is to get a field, down to its position if nothing better finds it.
import { matchesCss, tagOf } from '../dom';
import { findersFor } from '../picker/choose-locator';
import type { Finder } from '../picker/finder';
import { stepOf } from '../picker/finder-steps';
import { cssString } from '../picker/propose';
import type { Step } from '../protocol';
import { resolve } from '../resolve';
import { describeElement } from '../sighting/describe';
import { ancestorsOf } from '../sighting/surroundings';
import { textIn } from '../sighting/texts';
import { isControl } from './controls';
import { lastingFinders, matchesOf, scopeOf, type LastingSearch } from './lasting';
import { lastingWords } from './lasting-words';

export const HEADINGS = 'h1, h2, h3, h4, h5, h6, [role=heading]';

const LEVELS = 6;

export interface Locating extends LastingSearch {
  /** Controls in closed menus and dialogs. A locator must not begin to match one when that opens. */
  closed: Set<Element>;
  /** The page shows data, in which a link may one day have these words as a part of its own. */
  hasData: boolean;
}

function headingCss(heading?: Element | null): string | undefined {
  const text = heading && matchesCss(heading, HEADINGS) ? lastingWords(textIn(heading, 60)) : undefined;
  return heading && text ? `${CSS.escape(tagOf(heading))}:has-text(${cssString(text)})` : undefined;
}

/** CSS for a block that only the heading before it tells from others. */
export function afterHeading(block: Element): string | undefined {
  const heading = headingCss(block.previousElementSibling);
  return heading && `${heading} + ${CSS.escape(tagOf(block))}`;
}

/** Through a block that has a heading in it or before it. */
function* throughHeading(element: Element, search: LastingSearch): Generator<Finder[]> {
  const own = afterHeading(element);
  if (own) yield [{ by: 'css', text: own }];
  for (const block of ancestorsOf(element).slice(0, -2).slice(0, LEVELS)) {
    const first = block.querySelector(HEADINGS);
    const inside = headingCss(first);
    const holding =
      inside && `${CSS.escape(tagOf(block))}:has(${first?.parentElement === block ? '> ' : '> * > '}${inside})`;
    const scopes = [holding, afterHeading(block)].flatMap((css) => css ?? []);
    const form = search.form === 'entry' ? 'css' : search.form;
    const inner = scopes.length
      ? lastingFinders(element, { ...search, form, accepts: undefined, scope: scopeOf(block) })
      : [];
    const { tag, text = '' } = describeElement(element);
    const byText =
      search.byWords && lastingWords(text) ? `${CSS.escape(tag)}:has-text(${cssString(lastingWords(text) ?? '')})` : [];
    const tails = [byText, inner?.[0]?.by === 'css' ? inner[0].text : []].flat();
    for (const scope of scopes)
      if (form === 'css') yield* tails.map((tail): Finder[] => [{ by: 'css', text: `${scope} ${tail}` }]);
      else if (inner) yield [{ by: 'css', text: scope }, ...inner];
  }
}

export const withHidden = (steps: Step[]): Step[] =>
  steps.map((step) => {
    if (step.kind === 'inside') return { ...step, steps: withHidden(step.steps) };
    const isByRole = step.kind === 'selector' && step.selector.startsWith('internal:role=');
    return isByRole ? { ...step, selector: `${step.selector}[include-hidden=true]` } : step;
  });

function staysAlone(element: Element, finders: Finder[], { closed, form = 'call', dialect }: Locating): boolean {
  if (!closed.size) return true;
  const steps = finders.map((finder) => stepOf(finder, form, dialect.testIdAttribute));
  return resolve(withHidden(steps)).every((one) => one === element || !closed.has(one));
}

/** It would also match the next table or alert that the page gains. */
const isBare = (finders: Finder[]): boolean => finders.every((one) => one.by === 'role' && !one.name);

export function locate(element: Element, search: Locating): { finders: Finder[]; isByPosition?: boolean } | undefined {
  const accepts = (finders: Finder[]): boolean =>
    staysAlone(element, finders, search) && search.accepts?.(finders) !== false;
  const isOnly = (finders: Finder[]): boolean => {
    const [only, another] = matchesOf(finders, search);
    return only === element && !another;
  };
  const options = { ...search, accepts, prefersExact: search.hasData && matchesCss(element, 'a') };
  const best = lastingFinders(element, options);
  const byId =
    best && isBare(best) && lastingFinders(element, { ...options, accepts: ([first]) => first?.by === 'id' });
  if (best) return { finders: byId || best };
  // What is hidden now is not worth the long search for a locator that would hardly last.
  if (search.closed.has(element)) return undefined;
  const finders =
    [...throughHeading(element, options)].find((one) => isOnly(one) && accepts(one)) ??
    lastingFinders(element, { ...options, avoidsRows: false });
  if (finders) return { finders };
  if (!isControl(element) && !matchesCss(element, 'table, iframe, frame')) return undefined;

  const isPosition = ([only]: Finder[]): boolean => only?.by === 'css' && only.text.includes(':nth-');
  const near = findersFor(element, { ...search, avoidsRows: true, byWords: false }).find(isPosition);
  const tag = CSS.escape(tagOf(element));
  const place = matchesOf([{ by: 'css', text: tag }], search).indexOf(element) + 1;
  const last: Finder[] = near ?? [{ by: 'css', text: `:nth-match(${tag}, ${place})` }];
  return isOnly(last) ? { finders: last, isByPosition: true } : undefined;
}
