// Lasting locators for a remembered element, as far as its remembered neighbours can tell.
import type { ElementDescription, Sighting } from '../in-page/sighting/types';
import type { FinderForm } from '../in-page/picker/finder';
import { proposeFinders } from '../in-page/scripts/finders';
import type { Finder, Link, Use, Via } from './types';

const MOST = 5;
/** What stands in the memory for a secret, a typed value or a token. */
export const MASKED = /\*\*\*|\{typed \d+\}|\{token\}/;

export function formOf(via: Via, { form }: Pick<Link, 'form'>): FinderForm {
  return via === 'driver' ? 'by' : form === 'option' ? 'css' : form;
}

const wordsOf = (finder: Finder): string => (finder.by === 'role' ? finder.name : finder.text) ?? '';

/** Whether `finder` also matches an element that `others` were proposed for. */
function alsoMatches(finder: Finder, others: Finder[]): boolean {
  const isLoose = /^(role|label|text|placeholder|altText|title)$/.test(finder.by) && !('exact' in finder);
  return others.some(
    (other) =>
      other.by === finder.by &&
      (other.by !== 'role' || other.role === (finder as typeof other).role) &&
      (isLoose
        ? wordsOf(other).toLowerCase().includes(wordsOf(finder).toLowerCase())
        : wordsOf(other) === wordsOf(finder)),
  );
}

/** Finders that fit all that the locator has matched, and none of the neighbours. */
export function betterFinders({ via, links, purposes }: Omit<Use, 'tests'>, sightings: Sighting[]): Finder[][] {
  const last = links.at(-1);
  if (!last || sightings.some(({ count }) => count > 1) || /^(first|last|nth|filter)\(/.test(last.code)) return [];
  const propose = (element: ElementDescription, byWords = true): Finder[] =>
    proposeFinders(element, { form: formOf(via, last), testIdAttribute: 'data-testid', byWords });
  const [first = [], ...others] = sightings.flatMap(({ elements }) =>
    elements.map((element) => propose(element, element.kind !== 'content' && !purposes.includes('read'))),
  );
  const rivals = sightings.flatMap(({ neighbours }) => neighbours.flatMap((neighbour) => propose(neighbour)));
  // Only words and names are taken, since the memory has too few neighbours to show that a class or a tag is unique.
  const isLasting = (finder: Finder): boolean =>
    finder.by === 'css' ? /\[(data-(test|qa|cy)|aria-label|placeholder)/.test(finder.text) : !!wordsOf(finder);
  return first
    .filter((finder) => isLasting(finder) && !MASKED.test(wordsOf(finder)) && !alsoMatches(finder, rivals))
    .filter((finder) => others.every((finders) => alsoMatches(finder, finders)))
    .slice(0, MOST)
    .map((finder) => [finder]);
}
