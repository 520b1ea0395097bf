// Finds the element that has taken a remembered one's place, or says why none has. A wrong answer is far worse than none.
import type { Census, ElementDescription, PageDescription } from '../../in-page/sighting/types';
import { isContainer, isSameKind, objectionTo, type Circumstances } from './objections';
import { hasName, profileOf, type Profile } from './profile';
import {
  rarityAmong,
  sharedAnchors,
  similarity,
  surroundingsLikeness,
  wordingLikeness,
  type Rarity,
} from './similarity';
import { meaningOf, sameWords } from './words';

/** The least similarity of a successor. One with an old anchor needs less, and one without the old wording needs more. */
const CONVINCING = 0.5;
const CONVINCING_BY_ANCHOR = 0.42;
const CONVINCING_BY_LOOKS = 0.62;
/** How far it has to be ahead of the runner-up. */
const LEAD = 0.06;
/** How much better it has to fit the old element than any of that one's neighbours. */
const CLAIM = 0.02;
/** Where one of several twins is gone, only the surroundings can tell which, so they have to be clearer. */
const CLAIM_AMONG_FEWER = 0.12;

/** How much more alike a refused element has to be to rule out the best of the others. */
const DISPLACED = 0.15;

const MOST_JUDGED = 60;
const OWNED = 'was there before, as another element';

export interface Sought {
  element: ElementDescription;
  neighbours: ElementDescription[];
  page: PageDescription;
  /** The text of the locator. */
  code: string;
  /** Whether tests only ask that the element is there. */
  onlyLooks?: boolean;
  /** The indexes of the only elements that can be it. */
  among?: number[];
}

export type Match =
  /** `wrappers` are the elements around or inside it that are the same thing to a person, and would do as well. */
  | { verdict: 'successor'; index: number; score: number; wrappers: number[] }
  | { verdict: 'hidden'; index: number; score: number }
  | { verdict: 'unclear'; index: number; rival: number }
  /** `index` is the most alike of those that were refused. */
  | { verdict: 'gone'; index?: number; objection?: string };

interface Candidate {
  index: number;
  profile: Profile;
  score: number;
}

/** As an element stands in another's `path`. */
const labelOf = ({ tag, attributes = {} }: ElementDescription): string =>
  [tag + (attributes.id ? `#${attributes.id}` : ''), ...(attributes.class?.split(' ').slice(0, 3) ?? [])].join('.');

/** A page, ready to be searched. */
export class Matcher {
  readonly profiles: Profile[];
  private readonly rarity: Rarity;

  constructor(private readonly census: Census) {
    this.profiles = census.elements.map(profileOf);
    this.rarity = rarityAmong(this.profiles);
  }

  /** The element and its ancestors, innermost first. */
  lineage(index: number): number[] {
    const indexes: number[] = [];
    for (let at = index; at >= 0; at = this.census.parents[at] ?? -1) indexes.push(at);
    return indexes;
  }

  /** The most alike first. */
  rank(old: Profile, among: Iterable<number> = this.profiles.keys()): Candidate[] {
    return [...among]
      .flatMap((index) => {
        const profile = this.profiles[index];
        return profile ? { index, profile, score: similarity(old, profile, this.rarity) } : [];
      })
      .sort((a, b) => b.score - a.score);
  }

  circumstances({ element, neighbours: near, page, code, onlyLooks }: Omit<Sought, 'among'>): Circumstances {
    const neighbours = near.filter((one) => one !== element).map(profileOf);
    const bearers = (anchor: string, profiles: Profile[]): number =>
      profiles.filter(({ anchors, element }) => element.box && anchors.includes(anchor)).length;
    // A page often has two links to one address.
    const isUnique = (anchor: string): boolean =>
      anchor.startsWith('href=') || (!bearers(anchor, neighbours) && bearers(anchor, this.profiles) <= 1);
    const quoted = code.replace(/\b(getBy\w+|locator|filter|hasText|name:|exact: true|By\.\w+)/g, ' ');
    return {
      neighbours,
      isUnique,
      onlyLooks,
      asked: meaningOf(quoted.replace(/[#.][a-z][\w-]*|\bnth(-[\w-]+)?\(\d+\)|\[\d+\]|\bh\d\b/gi, ' ')),
      topic: [page, this.census.page]
        .flatMap(({ title, headings, url }) => [title, ...headings.slice(0, 2), url.replace(/\?.*/, '')])
        .flatMap((text) => meaningOf(text)),
    };
  }

  find(sought: Sought): Match {
    const old = profileOf(sought.element);
    const circumstances = this.circumstances(sought);
    const ranked = this.rank(old, sought.among)
      .filter(({ score }) => score >= CONVINCING_BY_ANCHOR - LEAD)
      .slice(0, MOST_JUDGED);
    const judged = ranked.map((candidate) => ({
      ...candidate,
      objection:
        objectionTo(old, candidate.profile, circumstances) ?? this.otherOwner(old, candidate, circumstances, sought),
    }));
    const free = judged.filter(({ objection }) => !objection);
    // A page may keep a hidden copy, as for small screens. That is no rival of the one that is shown.
    const asShown = free.filter(({ profile }) => !old.element.box || profile.element.box);
    const [first] = free;
    const ahead = asShown[0] && first && asShown[0].score > first.score - LEAD ? asShown[0] : first;
    const best = ahead && (asShown.find((other) => this.isTruerPart(old, other, ahead)) ?? ahead);
    const refused = judged.find(
      ({ objection, profile, score }) => objection && score >= CONVINCING && isSameKind(old, profile),
    );
    // Something else stands just where the element stood, and whatever is like it further off is not it.
    const isDisplaced = (score: number): boolean =>
      !!refused && refused.objection !== OWNED && refused.score > score + DISPLACED;

    if (!best || !this.isConvincing(old, best) || isDisplaced(best.score))
      return { verdict: 'gone', index: refused?.index, objection: refused?.objection };
    if (old.element.box && !best.profile.element.box)
      return { verdict: 'hidden', index: best.index, score: best.score };
    const rival = asShown.find((other) => other !== best && !this.areOne(old, best, other));
    if (rival && best.score - rival.score < LEAD) return { verdict: 'unclear', index: best.index, rival: rival.index };
    const same = asShown.filter((other) => other === best || this.isWrapperOf(old, best, other));
    // A column of the layout may be the most like the old element, but the one with a name is the better successor.
    const named =
      old.element.kind === 'content' && hasName(old) ? same.find(({ profile }) => hasName(profile)) : undefined;
    const { index, score } = hasName(best.profile) ? best : (named ?? best);
    return {
      verdict: 'successor',
      index,
      score,
      wrappers: same.flatMap((one) => (one.index === index ? [] : one.index)),
    };
  }

  private isConvincing(old: Profile, { profile, score }: Candidate): boolean {
    const anchors = sharedAnchors(old, profile);
    // Many links lead to one address, so that alone says less than an id does.
    if (anchors.some((anchor) => !anchor.startsWith('href='))) return score >= CONVINCING_BY_ANCHOR;
    if (anchors.length && score >= CONVINCING + LEAD) return true;
    return score >= (wordingLikeness(old, profile) >= 0.85 ? CONVINCING : CONVINCING_BY_LOOKS);
  }

  /** Of an element and its wrapper, the one with just the old text. */
  private isTruerPart(old: Profile, other: Candidate, best: Candidate): boolean {
    const hasOldText = ({ profile }: Candidate): boolean => !!old.text && profile.text === old.text;
    return hasOldText(other) && !hasOldText(best) && other.score > best.score - 2 * LEAD && this.areNested(other, best);
  }

  private isWrapperOf(old: Profile, best: Candidate, other: Candidate): boolean {
    const [a, b] = [best.profile, other.profile];
    const height = ({ element }: Profile): number => (element.box?.[3] ?? 0) + 1;
    // Texts that are cut short may go on differently.
    const isWhole = !a.element.text?.endsWith('…') || Math.abs(Math.log(height(a) / height(b))) < 0.3;
    const isFit =
      a.element.kind === b.element.kind && (old.element.kind === 'content' || old.element.role === undefined);
    return (
      isFit &&
      !!a.text &&
      a.text === b.text &&
      isWhole &&
      other.score > best.score - 3 * LEAD &&
      this.areNested(best, other)
    );
  }

  private areNested(a: Candidate, b: Candidate): boolean {
    return this.lineage(a.index).includes(b.index) || this.lineage(b.index).includes(a.index);
  }

  /** A link and the `<span>` in it, or a panel and its wrapper, are one thing to a person. */
  private areOne(old: Profile, a: Candidate, b: Candidate): boolean {
    return (
      this.areNested(a, b) && (a.profile.text === b.profile.text || a.profile.text === old.text || isContainer(old))
    );
  }

  /** Objects to a candidate that is another remembered element. */
  private otherOwner(
    old: Profile,
    candidate: Candidate,
    circumstances: Circumstances,
    { page }: Sought,
  ): string | undefined {
    const { profile, score } = candidate;
    const { neighbours } = circumstances;
    const isTwin = (other: Profile): boolean =>
      sameWords(other.wording, old.wording) &&
      isSameKind(old, other) &&
      other.element.role === old.element.role &&
      !other.element.box === !old.element.box;
    const areFewer = neighbours.filter(isTwin).length >= this.profiles.filter(isTwin).length;
    const fitsBetter = (neighbour: Profile): boolean => {
      if (
        objectionTo(neighbour, profile, {
          ...circumstances,
          asked: [],
          neighbours: [old, ...neighbours.filter((one) => one !== neighbour)],
        })
      )
        return false;
      if (similarity(neighbour, profile, this.rarity) > score - CLAIM) return true;
      const lead =
        surroundingsLikeness(old, profile, this.rarity) - surroundingsLikeness(neighbour, profile, this.rarity);
      const isToldApart = sharedAnchors(old, profile).some((anchor) => !neighbour.anchors.includes(anchor));
      return areFewer && isTwin(neighbour) && !isToldApart && lead < CLAIM_AMONG_FEWER;
    };
    const { text } = profile.element;
    const wasThere =
      !!text && text !== old.element.text && !sameWords(old.wording, profile.wording) && page.controls.includes(text);
    // With the element gone, what held it is the most like it.
    const heldIt =
      /[#.]/.test(labelOf(profile.element)) &&
      !!old.element.path?.includes(labelOf(profile.element)) &&
      labelOf(profile.element) !== labelOf(old.element);
    return wasThere || (heldIt && profile.text !== old.text) || neighbours.some(fitsBetter) ? OWNED : undefined;
  }
}
