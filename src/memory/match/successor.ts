// Finds the element that has taken a remembered one's place, or says why none has. A wrong answer is far worse than none.
import type { Census, ElementDescription, PageDescription } from '../../in-page/sighting/types';
import { isContainer, isSameKind, objectionTo, type Circumstances } from './objections';
import { profileOf, type Profile } from './profile';
import {
  rarityAmong,
  sharedAnchors,
  similarity,
  surroundingsLikeness,
  wordingLikeness,
  type Rarity,
} from './similarity';
import { meaningOf, sameWords } from './words';

/** The least similarity of a successor. One with neither the old wording nor an old anchor needs more. */
const CONVINCING = 0.5;
const CONVINCING_BY_LOOKS = 0.62;
/** How far it has to be ahead of the runner-up. */
const LEAD = 0.06;
/** How much better it has to fit the old element than any of that one's neighbours. */
const CLAIM = 0.02;
/** Where one of several twins is gone, only the surroundings can tell which, so they have to be clearer. */
const CLAIM_AMONG_FEWER = 0.12;

export interface Sought {
  element: ElementDescription;
  neighbours: ElementDescription[];
  page: PageDescription;
  /** The text of the locator. */
  code: string;
  /** The indexes of the only elements that can be it. */
  among?: number[];
}

export type Match =
  | { verdict: 'successor' | 'hidden'; index: number; score: number }
  | { verdict: 'unclear'; index: number; rival: number }
  /** `index` is the most alike of those that were refused. */
  | { verdict: 'gone'; index?: number; objection?: string };

interface Candidate {
  index: number;
  profile: Profile;
  score: number;
}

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

  circumstances({ element, neighbours: near, page, code }: Omit<Sought, 'among'>): Circumstances {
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
      asked: meaningOf(quoted.replace(/[#.][a-z][\w-]*|\bnth(-[\w-]+)?\(\d+\)|\[\d+\]|\bh\d\b/gi, ' ')),
      topic: [page.title, ...page.headings].flatMap((text) => meaningOf(text)),
    };
  }

  find(sought: Sought): Match {
    const old = profileOf(sought.element);
    const circumstances = this.circumstances(sought);
    const ranked = this.rank(old, sought.among).filter(({ score }) => score >= CONVINCING - 2 * LEAD);
    const judged = ranked.map((candidate) => ({
      ...candidate,
      objection:
        objectionTo(old, candidate.profile, circumstances) ?? this.otherOwner(old, candidate, circumstances, sought),
    }));
    const free = judged.filter(({ objection }) => !objection);
    // A page may keep a hidden copy, as for small screens. That is no rival of the one that is shown.
    const asShown = free.filter(({ profile }) => !old.element.box || profile.element.box);
    const [first] = free;
    const best = asShown[0] && first && asShown[0].score > first.score - LEAD ? asShown[0] : first;

    if (!best || !this.isConvincing(old, best)) {
      const refused = judged.find(
        ({ objection, profile, score }) => objection && score >= CONVINCING && isSameKind(old, profile),
      );
      return { verdict: 'gone', index: refused?.index, objection: refused?.objection };
    }
    if (old.element.box && !best.profile.element.box)
      return { verdict: 'hidden', index: best.index, score: best.score };
    const rival = asShown.find((other) => other !== best && !this.areOne(best, other));
    if (rival && best.score - rival.score < LEAD) return { verdict: 'unclear', index: best.index, rival: rival.index };
    return { verdict: 'successor', index: best.index, score: best.score };
  }

  private isConvincing(old: Profile, { profile, score }: Candidate): boolean {
    const isNamed = wordingLikeness(old, profile) >= 0.85 || sharedAnchors(old, profile).length > 0;
    return score >= (isNamed ? CONVINCING : CONVINCING_BY_LOOKS);
  }

  /** A link and the `<span>` in it, or a panel and its wrapper, are one thing to a person. */
  private areOne(a: Candidate, b: Candidate): boolean {
    const isNested = this.lineage(a.index).includes(b.index) || this.lineage(b.index).includes(a.index);
    return isNested && (a.profile.element.text === b.profile.element.text || isContainer(a.profile));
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
    return wasThere || neighbours.some(fitsBetter) ? 'was there before, as another element' : undefined;
  }
}
