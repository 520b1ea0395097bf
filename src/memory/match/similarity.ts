// How alike two elements are, from 0 to 1.
import type { Profile } from './profile';
import { isNumber, overlap, sameWords, share } from './words';

/** How much each word tells on this page. One that most elements have tells little. */
export type Rarity = (word: string) => number;

export function rarityAmong(profiles: Profile[]): Rarity {
  const counts = new Map<string, number>();
  for (const { hints, classes, path } of profiles)
    for (const word of new Set([...hints, ...classes, ...path])) counts.set(word, (counts.get(word) ?? 0) + 1);
  return (word) => 1 / (1 + Math.log(1 + (counts.get(word) ?? 0)) / 2);
}

const numbersCountLess = (word: string): number => (isNumber(word) ? 0.4 : 1);

export function wordingLikeness(a: Profile, b: Profile): number {
  const scores = a.wordings.flatMap((first, i) =>
    b.wordings.map((second, j) => overlap(first, second, numbersCountLess) * (i || j ? 0.9 : 1)),
  );
  return Math.max(0, ...scores);
}

function placeLikeness({ element: { box: a } }: Profile, { element: { box: b } }: Profile): number {
  if (!a || !b) return a === b ? 0.5 : 0;
  const distance = Math.hypot(a[0] - b[0], a[1] - b[1]);
  const ratio = (x: number, y: number): number => (Math.min(x, y) + 8) / (Math.max(x, y) + 8);
  return 0.6 / (1 + distance / 120) + 0.4 * ratio(a[2], b[2]) * ratio(a[3], b[3]);
}

function formLikeness({ element: a }: Profile, { element: b }: Profile): number {
  const type = a.attributes?.type === b.attributes?.type;
  return (
    0.4 * Number(a.role === b.role) +
    0.3 * Number(a.tag === b.tag) +
    0.2 * Number(a.kind === b.kind) +
    0.1 * Number(type)
  );
}

export const sharedAnchors = (a: Profile, b: Profile): string[] => a.anchors.filter((one) => b.anchors.includes(one));

type Evidence = [weight: number, likeness: number];

/** What only one of the two has speaks against them less than a difference does, since releases add and drop such things. */
function compare(weight: number, a: unknown[], b: unknown[], likeness: () => number): Evidence {
  return a.length && b.length ? [weight, likeness()] : [a.length || b.length ? weight / 4 : 0, 0];
}

const mean = (evidence: Evidence[]): number =>
  evidence.reduce((sum, [weight, likeness]) => sum + weight * likeness, 0) /
  evidence.reduce((sum, [weight]) => sum + weight, 0);

/** By where they stand alone. It is what tells twins apart. */
function surroundings(a: Profile, b: Profile, rarity: Rarity): Evidence[] {
  const [itemA, itemB] = [[...new Set(a.item.flat())], [...new Set(b.item.flat())]];
  return [
    compare(1.5, itemA, itemB, () => overlap(itemA, itemB)),
    compare(1, a.column, b.column, () => overlap(a.column, b.column)),
    compare(0.8, a.section, b.section, () => overlap(a.section, b.section)),
    [0.8, sameWords(a.area, b.area) ? 1 : overlap(a.area, b.area)],
    compare(1, a.path, b.path, () => overlap(a.path, b.path, rarity)),
    [0.8, placeLikeness(a, b)],
  ];
}

export const surroundingsLikeness = (a: Profile, b: Profile, rarity: Rarity): number =>
  mean(surroundings(a, b, rarity));

export function similarity(a: Profile, b: Profile, rarity: Rarity): number {
  const isAnchored = sharedAnchors(a, b).length > 0;
  // A class may have become an id or a test id, or the other way round.
  const [marksA, marksB] = [a, b].map(({ hints, classes }) => [...new Set([...hints, ...classes])]) as [
    string[],
    string[],
  ];
  const hints = (): number =>
    Math.max(overlap(a.hints, b.hints, rarity), 0.7 * share(a.hints, [...marksB, ...b.wording]));
  return mean([
    a.wording.length || b.wording.length
      ? [a.wording.length && b.wording.length ? 4 : 1.5, wordingLikeness(a, b)]
      : [0, 0],
    isAnchored ? [3, 0.8 + 0.2 * hints()] : compare(1.5, a.hints, b.hints, hints),
    compare(1, marksA, marksB, () => Math.max(overlap(a.classes, b.classes, rarity), overlap(marksA, marksB, rarity))),
    a.text && a.text === b.text ? [1.5, 1] : [a.text ? 0.5 : 0, 0],
    [1.5, formLikeness(a, b)],
    ...surroundings(a, b, rarity),
  ]);
}
