// The best locators for an element. The picker, the locator memory and the tools that write page objects all ask here.
import { asLocator } from 'ivya';
import { inOneLook } from '../memo';
import type { Request, Step } from '../protocol';
import { configure, resolve } from '../resolve';
import { createSelectors } from '../selectors/engines';
import { describeElement } from '../sighting/describe';
import { entryFor } from './file-entry';
import type { Finder } from './finder';
import { stepOf } from './finder-steps';
import { afterCurrent, byPosition, exclusions, throughTwoAncestors } from './last-resorts';
import { fitsForm, proposeFinders, SINGULAR_ROLE, type Preferences } from './propose';
import { rewordSelector } from './reword-selector';
import { scopedFinders } from './scoped';
import type { Choice, Dialect } from './types';

export interface Search extends Partial<Omit<Preferences, 'testIdAttribute'>> {
  dialect: Dialect;
  /** The steps to the element in which the locator begins. By default it begins in the document. */
  scope?: Step[];
  /** With `list`, the locator may also match others. */
  count?: 'one' | 'list';
  /** A selector that used to find the element. Among the results is that selector with its outdated words replaced. */
  outdated?: { by: 'css' | 'xpath'; text: string };
  /** Stop at this many. */
  most?: number;
}

const MOST_TRIED = 400;

/** It says only what sort of element this is, so a second one of that sort would break it. */
const isBare = (finder: Finder): boolean =>
  finder.by === 'role'
    ? !finder.name && !SINGULAR_ROLE.test(finder.role)
    : finder.by === 'css' && /^[\w*-]+$/.test(finder.text);
const isByLooks = (finder: Finder): boolean =>
  finder.by === 'xpath' || (finder.by === 'css' && /^[\w-]*(\.|\[(type|role|value)=)/.test(finder.text));

/** It would not find a second element of the list, so a check of the list's length could never fail. */
const isPersonal = (finder: Finder): boolean =>
  finder.by === 'id' ||
  (finder.by === 'css' && /#|\[(id|href|for|value|title|alt|aria-label|data-(?!test|qa|cy))/.test(finder.text)) ||
  (finder.by !== 'role' && finder.by !== 'css' && /\d/.test(finder.text));

/** The ways to find an element, the most lasting first. Each is a chain, and has been tried in the page. */
export function findersFor(element: Element, search: Search): Finder[][] {
  const {
    dialect,
    scope = [],
    count = 'one',
    form = 'call',
    byWords = true,
    avoidsRows,
    outdated,
    most: wanted = Infinity,
  } = search;
  const { testIdAttribute } = dialect;
  const preferences = { form, byWords, testIdAttribute, avoidsRows: avoidsRows || count === 'list' };
  configure(dialect as Request);

  // The scope is followed once, and not again for each of hundreds of candidates.
  const roots = resolve(scope);
  const start: Step[] = scope.length ? [{ kind: 'script', fn: () => roots, arg: undefined }] : [];
  const matches = (finders: Finder[]): Element[] => {
    try {
      return resolve([...start, ...finders.map((finder) => stepOf(finder, form, testIdAttribute))]);
    } catch {
      // A page's own names may make a selector that does not parse.
      return [];
    }
  };
  const works = (finders: Finder[]): boolean => {
    const found = matches(finders);
    return count === 'one' ? found.length === 1 && found[0] === element : found.includes(element);
  };
  const css = (text: string): Finder[] => [{ by: 'css', text }];
  const narrowed = (text: string): Finder[][] => {
    const found = matches(css(text));
    const others = found.includes(element) ? found.filter((one) => one !== element) : [];
    return exclusions(element, others).map((exclusion) => css(text + exclusion));
  };
  const chosen = new Map<string, Finder[]>();
  const take = (candidates: Iterable<Finder[]>, most: number): void => {
    let [tried, left] = [0, count === 'one' ? most : 4 * most];
    for (const finders of candidates) {
      if (!left || chosen.size >= wanted || ++tried > MOST_TRIED) return;
      // An exact match is offered only where the loose one does not do.
      const key = JSON.stringify(finders).replaceAll(',"exact":true', '');
      if (chosen.has(key) || !fitsForm(finders, form) || !works(finders)) continue;
      chosen.set(key, finders);
      left--;
    }
  };

  return inOneLook(() => {
    const own = proposeFinders(describeElement(element), preferences).filter(
      (one) => count === 'one' || !isPersonal(one),
    );
    const alone = (isWanted: (finder: Finder) => boolean): Finder[][] => own.filter(isWanted).map((one) => [one]);
    const reworded = outdated ? rewordSelector(outdated.text, outdated.by === 'xpath', element, byWords) : [];
    take(
      alone((finder) => !isBare(finder) && !isByLooks(finder)),
      8,
    );
    take(
      reworded.map((text) => [{ by: outdated?.by ?? 'css', text }]),
      3,
    );
    take(alone(isByLooks), 3);
    take(scopedFinders(element, own, preferences), 4);
    // Where only a string can stand, a chain is of no use.
    const scoped = chosen.size < wanted ? [...scopedFinders(element, own, preferences)] : [];
    for (const by of ['css', 'xpath'])
      take(
        scoped.filter(([first, second]) => first?.by === by && !second),
        2,
      );
    take(alone(isBare), 2);
    if (outdated) take(afterCurrent(element).map(css), 1);
    if (count === 'one' && chosen.size < Math.min(2, wanted)) {
      take(throughTwoAncestors(element).map(css), 1);
      const near = scoped.flatMap(([first, second]) => (first?.by === 'css' && !second ? first.text : []));
      take(
        [...(outdated?.by === 'css' ? [outdated.text, ...reworded].slice(0, 10) : []), ...near.slice(0, 30)].flatMap(
          narrowed,
        ),
        2,
      );
      take(byPosition(element).map(css), 1);
    }
    return [...chosen.values()];
  });
}

const BY_MEANING = ['testId', 'role', 'label', 'placeholder', 'altText', 'title', 'text', 'hasText'];

/**
 * For the picker, which has to name any element that is pointed at. Where nothing that lasts finds that, ivya falls back
 * on CSS and positions as Playwright does.
 */
export function bestSelector(element: Element, dialect: Dialect): string {
  const target = element.closest('button, a[href], select, [role=button], [role=link]') ?? element;
  const [finders] = element.matches('iframe, frame') ? [] : findersFor(target, { dialect, most: 1 });
  if (!finders?.every(({ by }) => BY_MEANING.includes(by)))
    return createSelectors(dialect).generateSelectorSimple(element);
  const selectorOf = (finder: Finder): string => {
    const { selector } = stepOf(finder, 'call', dialect.testIdAttribute) as { selector: string };
    return finder.by === 'testId' ? selector.replace('internal:attr', 'internal:testid') : selector;
  };
  return finders.map(selectorOf).join(' >> ');
}

export const codeOf = (selector: string): string => asLocator('javascript', selector);

export function choose(element: Element, dialect: Dialect): Choice {
  const ivya = createSelectors(dialect);
  const selector = bestSelector(element, dialect);
  const isUnique = (css: string): boolean => {
    const found = ivya.querySelectorAll(ivya.parseSelector(`css=${css}`), document);
    return found.length === 1 && found[0] === element;
  };
  return { selector, code: codeOf(selector), entry: entryFor(element, selector, dialect.testIdAttribute, isUnique) };
}
