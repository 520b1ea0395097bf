// Finds a request or a call again in another run, although an id or a time in its text has changed.

/** The words of a text and what is between them. Null stands for any word. */
export type Pattern = (string | null)[];

/** The one among the texts that fit `pattern`, counted from 0. */
export interface Place {
  pattern: Pattern;
  nth: number;
}

export const wordsOf = (text: string): string[] => text.split(/([^\w.%*-]+)/);

export function fits(pattern: Pattern, text: string): boolean {
  const words = wordsOf(text);
  return words.length === pattern.length && pattern.every((word, index) => word === null || word === words[index]);
}

/** The index of the text at `place`, or -1. */
export function findPlace({ pattern, nth }: Place, texts: string[]): number {
  return texts.flatMap((text, index) => (fits(pattern, text) ? index : []))[nth] ?? -1;
}

export const showPattern = (pattern: Pattern): string => pattern.map((word) => word ?? '…').join('');
