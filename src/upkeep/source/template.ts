// Text with holes, as a template literal or an entry with placeholders has. It is given as the texts around the holes.

const isWordy = (character = ''): boolean => /[\p{L}\p{N}]/u.test(character);

/** More ways than this to cut a text mean that none of them can be trusted. */
const MOST_WAYS = 50;

/** Each way to cut `value` at all of `marks`, in their order, as the pieces that are left. */
function cuts(value: string, [mark, ...others]: string[]): string[][] {
  if (mark === undefined) return [[value]];
  const ways: string[][] = [];
  for (let at = 0; at + mark.length <= value.length && ways.length < MOST_WAYS; at++) {
    if (!value.startsWith(mark, at)) continue;
    for (const rest of cuts(value.slice(at + mark.length), others)) ways.push([value.slice(0, at), ...rest]);
  }
  return ways;
}

/** Each list of values for the holes with which the template gives `value`. */
export function fillings(texts: string[], value: string): string[][] {
  const [first = '', last = ''] = [texts[0], texts.at(-1)];
  if (texts.length === 1) return first === value ? [[]] : [];
  if (!value.startsWith(first) || !value.slice(first.length).endsWith(last)) return [];
  return cuts(value.slice(first.length, value.length - last.length), texts.slice(1, -1));
}

export function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

export function sharedEnd(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.at(-1 - length) === b.at(-1 - length)) length++;
  return length;
}

export const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

/** Whether `value` at this place is the old hole's value, and not the same characters by chance. */
function isSameValue(value: string, [before, after]: string[], [oldBefore, oldAfter]: string[]): boolean {
  const [left, right, oldLeft] = [before?.at(-1), after?.[0], oldBefore?.at(-1)];
  if (isWordy(left) && isWordy(value[0]) && left !== oldLeft) return false;
  if (isWordy(right) && isWordy(value.at(-1)) && right !== oldAfter?.[0]) return false;
  // The row with the id 2 may well be the second row, and `:nth-child(2)` still does not take an id.
  const isPosition = (character = ''): boolean => character === '(' || character === '[';
  return !/^\d+$/.test(value) || isPosition(left) === isPosition(oldLeft);
}

/**
 * The texts of a template that gives `value` when its holes get `values`, as those of `old` did. Nothing if a value is
 * missing, if it could be in either of two places, or if a copy of it would be left in the fixed text.
 */
export function withHoles(old: string[], values: string[], value: string): string[] | undefined {
  if (values.includes('')) return undefined;
  const around = (texts: string[], index: number): string[] => texts.slice(index, index + 2);
  const copies = (texts: string[], own: string): number =>
    ` ${wordsIn(texts.join(' ')).join('  ')} `.split(` ${wordsIn(own).join('  ')} `).length;
  const [best, second] = cuts(value, values)
    .filter((texts) => values.every((own, index) => isSameValue(own, around(texts, index), around(old, index))))
    .filter((texts) => values.every((own) => copies(texts, own) <= copies(old, own)))
    .map((texts) => {
      const kept = texts.map((text, index) => sharedStart(text, old[index] ?? '') + sharedEnd(text, old[index] ?? ''));
      return { texts, kept: kept.reduce((sum, length) => sum + length, 0) };
    })
    .sort((a, b) => b.kept - a.kept);
  return best?.kept === second?.kept ? undefined : best?.texts;
}
