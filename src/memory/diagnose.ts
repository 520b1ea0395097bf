// Compares what a locator matched last time with the page on which it has failed.
import type { Lookup } from '../core/calls/locator-observer';
import { replaceLinks } from '../core/locators/links';
import type { ElementDescription, Sighting } from '../in-page/sighting/types';
import { Fixer, type Chain, type Repair } from './fixes';
import { profileOf } from './match/profile';
import { otherPage } from './match/same-page';
import { Matcher } from './match/successor';
import { plainWords, sameWords } from './match/words';
import type { Recollection } from './memory';
import { maskingWith, TOKENS, type TypedValues } from './privacy';
import { changesBetween, lastTime, showElement } from './show';
import { surveyFor } from './survey';
import type { Break } from './types';

const MOST_WRAPPERS = 3;

export type Diagnosis = Pick<Break, 'verdict' | 'reason' | 'last' | 'successor' | 'changes'> & Partial<Repair>;

export interface Failure {
  lookup: Lookup;
  chain: Chain;
  problem: Break['problem'];
  typed: TypedValues;
}

/** Sightings from elsewhere in the test, or from other tests, serve only if they are all of one element. */
function areOfOneElement(sightings: Sighting[]): boolean {
  const [first, ...others] = sightings.map(({ elements }) => profileOf(elements[0] as ElementDescription));
  return others.every(
    ({ wording, element }) =>
      sameWords(wording, first?.wording ?? []) && element.item?.[0] === first?.element.item?.[0],
  );
}

/** There has to be at least one sighting. */
export async function diagnose(
  { lookup, chain, problem, typed }: Failure,
  { here, sightings }: Recollection,
): Promise<Diagnosis> {
  const known = here ? [here] : sightings;
  const likeliest = known[0] as Sighting;
  const survey = await surveyFor(lookup);
  const { name, text, attributes, item = [] } = likeliest.elements[0] as ElementDescription;
  const seen = await survey(
    'census',
    [...new Set(plainWords([name, text, ...item.slice(0, 2), ...Object.values(attributes ?? {})].join(' ')))].slice(
      0,
      30,
    ),
  );
  const masking = maskingWith(typed.mask);
  const census = {
    ...seen,
    page: masking.page(TOKENS.page(seen.page)),
    elements: seen.elements.map((element) => masking.element(TOKENS.element(element))),
  };

  const onThisPage = known.filter(({ page }) => !otherPage(page, census));
  const [old] = onThisPage;
  const common = { last: lastTime(old ?? likeliest), changes: [] };
  if (!old)
    return { ...common, verdict: 'other-page', reason: `this is another page: ${otherPage(likeliest.page, census)}` };
  if (!areOfOneElement(onThisPage))
    return { ...common, verdict: 'unclear', reason: 'it has matched different elements on this page' };

  const element = old.elements[0] as ElementDescription;
  const matcher = new Matcher(census);
  const [among] = problem === 'several' ? await survey('matches', [replaceLinks(chain.steps, chain.substitute)]) : [];
  const code = chain.links.map((link) => link.code).join('.');
  const onlyLooks = !chain.purposes.includes('act') && !chain.purposes.includes('read');
  const match = matcher.find({ onlyLooks, element, neighbours: old.neighbours, page: old.page, code, among });
  const shown = (index: number): string => showElement(census.elements[index] as ElementDescription);
  if (match.verdict === 'hidden')
    return { ...common, verdict: 'hidden', reason: `${shown(match.index)} is there, but hidden` };
  if (match.verdict === 'unclear')
    return {
      ...common,
      verdict: 'unclear',
      reason: `it could be ${shown(match.index)} or ${shown(match.index) === shown(match.rival) ? 'another just like it' : shown(match.rival)}`,
    };
  if (match.verdict === 'gone') {
    if (among) return { ...common, verdict: 'unclear', reason: 'none of the matches is clearly that element' };
    if (census.isLoading)
      return { ...common, verdict: 'unclear', reason: 'it is not there, and the page is still loading' };
    const reason = match.index === undefined ? undefined : `${shown(match.index)} ${match.objection}`;
    return { ...common, verdict: 'gone', reason };
  }

  let { index } = match;
  let outcome = await new Fixer(chain, old, index, matcher, survey).run();
  for (const wrapper of match.wrappers.slice(0, MOST_WRAPPERS)) {
    if ('fixes' in outcome) break;
    const other = await new Fixer(chain, old, wrapper, matcher, survey).run();
    if ('fixes' in other) [index, outcome] = [wrapper, other];
  }
  const successor = {
    successor: shown(index),
    changes: changesBetween(element, census.elements[index] as ElementDescription),
  };
  if ('fixes' in outcome) return { ...common, ...successor, verdict: 'successor', ...outcome };
  return outcome.verdict === 'successor'
    ? { ...common, ...successor, ...outcome }
    : { ...common, ...outcome, changes: successor.changes };
}
