import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a typo of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  const [best] = [...candidates]
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .filter(({ candidate, edits }) => edits <= Math.ceil(typed.length / 2) || candidate.includes(typed))
    .sort((a, b) => a.edits - b.edits);
  return best?.candidate;
}
