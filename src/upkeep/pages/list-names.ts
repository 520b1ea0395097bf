// Names for a table, a list and the list's items.
import { lastingWords } from '../../in-page/scripts/finders';
import type { ElementDescription } from '../../in-page/sighting/types';
import { subjectOf, wordsIn } from './names';

/** Words that say how a list is laid out, and not what is in it. */
const LAYOUT =
  /^(list|group|grid|wrapper|wrap|container|inner|content|body|box|block|ul|li|main|all|items?|cards?|tiles?|rows?|unstyled)$/;

const withLast = (words: string[], change: (word: string) => string): string[] =>
  words.map((word, at) => (at === words.length - 1 && /^[a-z]{3,}$/.test(word) ? change(word) : word));

export const singular = (words: string[]): string[] =>
  withLast(words, (word) => word.replace(/ies$/, 'y').replace(/(?<=ss|sh|ch|x)es$|(?<![siuw])s$/, ''));

const plural = (words: string[]): string[] =>
  withLast(words, (word) =>
    /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : /(s|sh|ch|x)$/.test(word) ? `${word}es` : `${word}s`,
  );

export const unstyled = (element: ElementDescription): ElementDescription => ({
  ...element,
  attributes: { ...element.attributes, class: '' },
});

/** The heading above it, if that is short enough for a name. */
export function sectionWords({ section = '' }: ElementDescription): string[] {
  const words = wordsIn(lastingWords(section));
  return words.length <= 3 ? words : [];
}

/** What one item is called. `element` holds them all. */
export function itemWords(element: ElementDescription, item: ElementDescription): string[] {
  const meant = (words: string[]): string[] => words.filter((word) => !LAYOUT.test(word) && !/^\d/.test(word));
  const looks = (one: ElementDescription): string[] =>
    subjectOf({ kind: 'content', tag: one.tag, attributes: { class: one.attributes?.class?.split(' ')[0] ?? '' } });
  const { id, href, ...attributes } = item.attributes ?? {};
  const sources = [
    wordsIn(lastingWords(element.name ?? '')),
    subjectOf(unstyled({ kind: 'content', tag: item.tag, attributes })),
    subjectOf(unstyled(element)),
    looks(item),
    looks(element),
    // A heading names the items only if it is a plural.
    sectionWords(element).filter((_word, _at, all) => singular(all).join() !== all.join()),
  ];
  const fallback = looks(item).filter((word) => /^(card|tile)$/.test(word));
  return singular(
    sources
      .map(meant)
      .find((words) => words.length)
      ?.slice(0, 4) ?? (fallback.length ? fallback : ['item']),
  );
}

/** What all the items are called, given what one is. */
export const listWords = (words: string[]): string[] =>
  plural(words).join() === words.join() ? [...words, 'list'] : plural(words);
