// Describes a whole page, once a locator has failed on it.
import { matchesCss, parentOrHost, queryDeep } from '../dom';
import { inOneLook, memo } from '../memo';
import { CONTROLS, describeElement, describePage } from './describe';
import { ancestorsOf, isShown } from './surroundings';
import { textsIn } from './texts';
import type { Census } from './types';

const MOST = 1500;
const LEFT_OUT = 'script, style, noscript, template, br, wbr, svg *, input[type=hidden], drivewright-overlay';

const firstTexts = memo((row: Element) => textsIn(row, 3));

/** On a larger page, those that share the most of `words` with the element that is sought, and their ancestors. */
function likeliest(elements: Element[], words: string[]): Element[] {
  const ranked = elements.map((element) => {
    const values = element.getAttributeNames().map((name) => element.getAttribute(name));
    const row = element.closest('tr, li');
    const own = [...values, row ? firstTexts(row) : '', element.childElementCount < 4 ? textsIn(element, 3) : '']
      .join(' ')
      .toLowerCase();
    return { element, rank: words.filter((word) => own.includes(word)).length + +matchesCss(element, CONTROLS) };
  });
  const kept = new Set<Element>();
  for (const { element } of ranked.sort((a, b) => b.rank - a.rank))
    if (kept.size < MOST) for (const one of [element, ...ancestorsOf(element)]) kept.add(one);
  return elements.filter((element) => kept.has(element));
}

/** The elements come in the order of their descriptions. */
export function takeCensus(words: string[]): { census: Census; elements: Element[] } {
  return inOneLook(() => {
    const all = queryDeep(document, 'body, body *, frame, :host *').filter((one) => !matchesCss(one, LEFT_OUT));
    const elements = all.length > MOST ? likeliest(all, words) : all;
    const indexes = new Map(elements.map((element, index) => [element, index]));
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const busy = queryDeep(
      document,
      '[aria-busy=true], [role=progressbar]:not([aria-valuenow]), progress:not([value])',
    );
    const census = {
      page: describePage(),
      status: navigation?.responseStatus || undefined,
      isLoading: document.readyState === 'loading' || busy.some(isShown),
      elements: elements.map(describeElement),
      parents: elements.map((element) => indexes.get(parentOrHost(element) as Element) ?? -1),
    };
    return { census, elements };
  });
}
