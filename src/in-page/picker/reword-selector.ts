// A broken selector with just its outdated words replaced. It keeps the selector's shape, and so the user's parameters.
import { describeElement } from '../sighting/describe';
import { ancestorsOf } from '../sighting/surroundings';
import { isGenerated, isLastingClass } from './generated';

type Sort = 'id' | 'class' | 'tag' | 'value';

interface Word {
  sort: Sort;
  text: string;
  at: number;
}

const CHOICES = 6;
const MOST = 300;
const CSS_WORDS =
  /"([^"\\]*)"|'([^'\\]*)'|\[[\w-]+\W?=([\w-]+)\]|\[[\w-]+|:[\w-]+(?:\([\dn+ -]+\))?|#([\w-]+)|\.([\w-]+)|([a-z][\w-]*)/gi;
const XPATH_WORDS = /"([^"]*)"|'([^']*)'|(?!)()()()|(?<=\/|::)([a-z][\w-]*)(?![\w(:-])/gi;
const SORTS: Sort[] = ['value', 'value', 'value', 'id', 'class', 'tag'];

function wordsOf(selector: string, isXpath: boolean): Word[] {
  return [...selector.matchAll(isXpath ? XPATH_WORDS : CSS_WORDS)].flatMap((match) => {
    const group = match.findIndex((text, index) => index > 0 && text?.trim());
    const text = match[group]?.trim();
    return text ? { sort: SORTS[group - 1] as Sort, text, at: match.index + match[0].lastIndexOf(text) } : [];
  });
}

function wordsAround(element: Element, byWords: boolean): Record<Sort, string[]> {
  const lineage = [element, ...ancestorsOf(element).slice(0, -1)].map(describeElement);
  const ids = lineage.flatMap(({ attributes }) => attributes?.id ?? []);
  const classes = lineage.flatMap(({ attributes }) => attributes?.class?.split(' ') ?? []);
  const values = lineage.flatMap(({ attributes }) => Object.values(attributes ?? {}));
  const own = byWords ? (lineage[0]?.text ?? []) : [];
  return { id: ids, class: classes, tag: lineage.map(({ tag }) => tag), value: [own, values, classes].flat() };
}

/** The share of pairs of letters that two words have in common. */
function likeness(a: string, b: string): number {
  const pairs = (text: string): string[] =>
    [...text.toLowerCase().slice(1)].map((_last, at) => text.toLowerCase().slice(at, at + 2));
  const [first, second] = [pairs(a), pairs(b)];
  return first.filter((pair) => second.includes(pair)).length / Math.max(1, first.length, second.length);
}

/** Candidates, the likeliest first. Whether one matches is for the caller to find out. */
export function rewordSelector(selector: string, isXpath: boolean, element: Element, byWords: boolean): string[] {
  const around = wordsAround(element, byWords);
  const nearby = (ancestorsOf(element)[4] ?? document.body).textContent;
  const isCurrent = ({ sort, text }: Word): boolean =>
    sort === 'value' ? around.value.includes(text) || nearby.includes(text) : around[sort].includes(text);
  const choicesFor = ({ sort, text }: Word): string[] =>
    [...new Set(around[sort])]
      .filter((other) => other !== text && (sort === 'value' ? !/["'\\…]/.test(other) : /^[a-z_][\w-]*$/i.test(other)))
      .map((other, index) => ({ other, rank: likeness(text, other) - index / 200 }))
      // `row-1207` may follow `item-1207`, whose number is data, but no hash may follow a word.
      .filter(({ other, rank }) => rank > 0.4 || (sort === 'class' ? isLastingClass(other) : !isGenerated(other)))
      .sort((a, b) => b.rank - a.rank)
      .slice(0, CHOICES)
      .map(({ other }) => other);
  const swap = (source: string, { at, text }: Word, other: string): string =>
    source.slice(0, at) + other + source.slice(at + text.length);

  // From the last word to the first, so that each swap leaves the places of the others as they were.
  const words = wordsOf(selector, isXpath).reverse();
  const outdated = words.filter((word) => !isCurrent(word));
  const all = outdated.reduce(
    (sources, word) =>
      sources.flatMap((source) => choicesFor(word).map((other) => swap(source, word, other))).slice(0, MOST),
    outdated.length ? [selector] : [],
  );
  // A word may seem current because another element around has it, or outdated because it is a sibling's.
  const single = words.flatMap((word) => choicesFor(word).map((other) => swap(selector, word, other)));
  // A class that has merely been dropped gives way to one that the selector has already, which is then written once.
  const once = (source: string): string => (isXpath ? source : source.replace(/(\.[\w-]+)\1(?![\w-])/g, '$1'));
  return [...new Set([...all, ...single].map(once))].slice(0, MOST);
}
