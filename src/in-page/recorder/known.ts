// Finds the locators of the project's page objects that lead to an element.
import type { Finder } from '../picker/finder';
import type { Step } from '../protocol';
import { resolve } from '../resolve';
import { describeElement } from '../sighting/describe';
import { ancestorsOf, itemOf } from '../sighting/surroundings';
import { textsIn } from '../sighting/texts';
import { encloses } from '../state';
import type { Known, Match } from './types';

const MOST_TEXTS = 4;

export function find(steps: Step[]): Element[] {
  try {
    return resolve(steps);
  } catch {
    // A page object may hold a malformed selector, which is for `locators check` to report.
    return [];
  }
}

/** It can stand in any kind of selector without being escaped. */
export const isPlain = (text?: string): text is string => !!text && text.length <= 60 && !/["'\\>…]/.test(text);

export const having = (text: string): Step => ({
  kind: 'selector',
  selector: `internal:has-text=${JSON.stringify(text)}i`,
});

function withArgument(steps: Step[], placeholder: string, text: string): Step[] {
  return steps.map((step) => {
    if ('steps' in step) return { ...step, steps: withArgument(step.steps, placeholder, text) };
    if (step.kind === 'by') return { ...step, value: step.value.split(placeholder).join(text) };
    return step.kind === 'selector' ? { ...step, selector: step.selector.split(placeholder).join(text) } : step;
  });
}

/** `findBelow` gives the finders that lead to the element from what some steps find. */
export function matchesOf(
  element: Element,
  known: Known[],
  findBelow: (scope: Step[]) => Finder[] | undefined,
): Match[] {
  const { name, text } = describeElement(element);
  const ownTexts = [...new Set([text, ...textsIn(element, MOST_TEXTS)])].filter(isPlain);
  const itemTexts = itemOf(element)?.texts.slice(0, MOST_TEXTS) ?? [];
  const texts = [...new Set([...itemTexts, name, ...ownTexts])].filter(isPlain);
  const isOnly = (found: Element[]): boolean => found.length === 1 && found[0] === element;
  const lineage = [element, ...ancestorsOf(element)];
  const matches: { match: Match; depth: number }[] = [];

  const attempt = (match: Match, steps: Step[], isScope?: boolean): boolean => {
    const found = find(steps);
    const [root] = found;
    if (isOnly(found)) return !!matches.push({ match, depth: 0 });
    if (found.includes(element) && match.argument === undefined) {
      const hasText = ownTexts.find((part) => isOnly(find([...steps, having(part)])));
      return !!hasText && !!matches.push({ match: { ...match, hasText }, depth: 0 });
    }
    const finders = isScope && root && found.length === 1 && encloses(root, element) ? findBelow(steps) : undefined;
    return !!finders && !!matches.push({ match: { ...match, finders }, depth: lineage.indexOf(root as Element) });
  };

  for (const [index, { steps, placeholder, isScope }] of known.entries()) {
    if (!placeholder) attempt({ known: index }, steps, isScope);
    else texts.some((one) => attempt({ known: index, argument: one }, withArgument(steps, placeholder, one), isScope));
  }
  return matches.sort((a, b) => a.depth - b.depth).map(({ match }) => match);
}
