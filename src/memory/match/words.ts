// Comparing texts and identifiers by their words.
import { FILLER_WORDS, MEANINGS, PHRASES } from './vocabulary';

const singular = (word: string): string =>
  word.length > 3 && !MEANINGS.has(word) ? word.replace(/ies$/, 'y').replace(/(?<![siu])s$/, '') : word;

/** The words of a text or an identifier as they are written, in lower case. A masked value is one word. */
export function plainWords(text = ''): string[] {
  const spaced = text
    .replace(/\{typed (\d+)\}/g, (_mask, number: string) => ` typed${'x'.repeat(Number(number))} `)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase();
  return spaced.match(/\p{L}+|\p{N}+/gu) ?? [];
}

/** The words that carry meaning, with one word for all that mean the same: "Log in" and "Sign in" give the same. */
export function meaningOf(text = ''): string[] {
  const joined = plainWords(text)
    .join(' ')
    .replace(PHRASES, (phrase) => phrase.replace(/^(sign|log)(ed|ged)/, '$1').replaceAll(' ', ''));
  const words = (joined.match(/\S+/g) ?? []).map(singular).map((word) => MEANINGS.get(word) ?? word);
  // "Yes, delete" says what "Delete" does.
  const telling = words.filter((word, index) => !FILLER_WORDS.has(word) && (index > 0 || word !== 'ok'));
  // A control may say nothing but "Go", "×" or "›".
  if (!words.length) return text.match(/[^\s\p{Co}:*.…]/gu) ?? [];
  return [...new Set(telling.length ? telling : words)];
}

export const isNumber = (word: string): boolean => /^\p{N}+$/u.test(word);

export const without = (words: string[], others: string[]): string[] => words.filter((word) => !others.includes(word));

export const sameWords = (a: string[], b: string[]): boolean => a.length === b.length && !without(a, b).length;

/** From 0 to 1: the share of all the words that both have. */
export function overlap(a: string[], b: string[], weight: (word: string) => number = () => 1): number {
  const total = (words: string[]): number => words.reduce((sum, word) => sum + weight(word), 0);
  const all = total(a) + total(b);
  return all ? (2 * total(a.filter((word) => b.includes(word)))) / all : 0;
}

/** From 0 to 1: the share of `part` that is in `whole`. */
export const share = (part: string[], whole: string[]): number =>
  part.length ? 1 - without(part, whole).length / part.length : 0;
