// Works out which links of a chain have broken, and what could stand in their place, once the successor is known.
import { redact } from '../base/secrets';
import { linksOf, replaceLinks, type ChainLink, type LinkOrigin } from '../core/locators/links';
import { textLiteral } from '../core/locators/query';
import type { Step } from '../in-page/protocol';
import type { OptionsRequest } from '../in-page/sighting/questions';
import type { ElementDescription, Sighting, Waypoint } from '../in-page/sighting/types';
import { formOf, MASKED } from './better-finders';
import { codeOf } from './finder-code';
import { hasName, profileOf, type Profile } from './match/profile';
import { statesAskedBy } from './match/states';
import type { Matcher } from './match/successor';
import { STATES } from './match/vocabulary';
import { isNumber, plainWords, sameWords, share, without } from './match/words';
import type { Survey } from './survey';
import type { Finder, Fix, Link, Purpose, Verdict, Via } from './types';

/** The least similarity of an ancestor that takes the place of what an earlier link matched. */
const SAME_SCOPE = 0.3;
const ALIKE_SCOPE = 0.08;
const MOST_SCOPES = 4;
const SIBLING = /[\w\])] *[+~] *[\w.*[]|-sibling::/;
const STATE_ATTRIBUTE = /^data-.*(status|state|value|count)/;

export interface Chain {
  via: Via;
  steps: Step[];
  /** One for each of `linksOf(steps)`, as the memory has them. */
  links: Link[];
  isList: boolean;
  /** All that tests want of this locator. */
  purposes: Purpose[];
  /** All that a link has matched in any test. */
  history(link: Link): ElementDescription[];
  /** Masks what the test has typed. */
  mask(this: void, text: string): string;
  /** What a trial has put in a link's place already. */
  substitute(this: void, origin: LinkOrigin): Step[] | undefined;
}

interface Option {
  finders: Finder[];
  steps: Step[];
}

export interface Repair {
  fixes: (Pick<Fix, 'options'> & { index: number; origin: LinkOrigin; steps: Step[] })[];
}

export interface Refusal {
  verdict: Verdict;
  reason: string;
}

const isLastResort = ({ finders }: Option): boolean => /:not\(|:nth-of-type/.test(codeOf(finders));

const isRefusal = (result: unknown): result is Refusal => typeof result === 'object' && !!result && 'verdict' in result;

/** An index or a filter says which of the matches the test means, so no other may stand in for it. */
const isReplaceable = ({ origin, steps }: ChainLink): boolean =>
  !/^(filter|visible|and|or)\(/.test(origin.code) &&
  steps.every(({ kind }) => kind === 'selector' || kind === 'by' || kind === 'description');

function selectorOf({ steps: [step] }: ChainLink): OptionsRequest['outdated'] {
  if (step?.kind === 'by')
    return /link/.test(step.using) ? undefined : { by: step.using === 'xpath' ? 'xpath' : 'css', text: step.value };
  if (step?.kind !== 'selector' || /^(?!css=|xpath=)[\w:-]+=|>>/.test(step.selector)) return undefined;
  return {
    by: /^(xpath=|\(*\/\/|\.\.)/.test(step.selector) ? 'xpath' : 'css',
    text: step.selector.replace(/^(css|xpath)=/, ''),
  };
}

export class Fixer {
  private steps: Step[];
  private readonly lineage: number[];
  private readonly options = new Map<number, Option[]>();

  constructor(
    private readonly chain: Chain,
    private readonly old: Sighting,
    private readonly successor: number,
    private readonly matcher: Matcher,
    private readonly survey: Survey,
  ) {
    this.steps = replaceLinks(chain.steps, chain.substitute);
    this.lineage = matcher.lineage(successor);
  }

  async run(): Promise<Repair | Refusal> {
    const original = linksOf(this.chain.steps);
    const counts: number[] = [];
    for (const index of original.keys()) {
      const link = linksOf(this.steps)[index] as ChainLink;
      const [found = []] = await this.survey('matches', [[...link.before, ...link.steps]]);
      counts.push(found.length);
      const refusal = this.stillLeadsThere(index, found) ? undefined : await this.replace(index, found);
      if (refusal) return refusal;
    }
    const [found = []] = await this.survey('matches', [this.steps]);
    if (!this.chain.isList && found.length > 1) {
      const replaceable = [...original.keys()].filter(
        (at) => isReplaceable(original[at] as ChainLink) && !this.pointAt(at).isAside,
      );
      const widened = replaceable.find((at) => this.pointAt(at).count === 1 && (counts[at] ?? 0) > 1);
      const refusal = await this.replace(widened ?? replaceable.at(-1) ?? 0, [], true);
      if (refusal) return refusal;
    }
    if (!this.options.size) return { verdict: 'unclear', reason: 'it has appeared only now, too late for the call' };

    const fixes: Repair['fixes'] = [];
    for (const [index, all] of this.options) {
      const { origin } = original[index] as ChainLink;
      const results = await this.survey(
        'matches',
        all.map(({ steps }) => this.withLink(origin, steps)),
      );
      const options = all.filter((_option, at) => this.isRight(results[at] ?? []));
      if (!options[0]) return this.noLocator();
      this.steps = this.withLink(origin, options[0].steps);
      fixes.push({ index, origin, steps: options[0].steps, options: options.map(({ finders }) => finders) });
    }
    return { fixes };
  }

  private pointAt(index: number): Waypoint {
    return this.old.waypoints?.[index] ?? { count: this.old.count };
  }

  private profileAt(index: number): Profile {
    return this.matcher.profiles[index] as Profile;
  }

  private withLink(origin: LinkOrigin, steps: Step[]): Step[] {
    return replaceLinks(this.steps, (other) => (other === origin ? steps : undefined));
  }

  private stillLeadsThere(index: number, found: number[]): boolean {
    const { element, isAside } = this.pointAt(index);
    if (isAside) return found.length > 0;
    return element ? found.some((one) => this.lineage.includes(one)) : found.includes(this.successor);
  }

  private noLocator(): Refusal {
    return this.chain.isList
      ? { verdict: 'unclear', reason: `its first element has a successor, but no list of ${this.old.count} has` }
      : { verdict: 'successor', reason: 'no lasting locator of this kind finds it alone' };
  }

  /** A list has to be as long as it was, and must not be made so by leaving out one of its like. */
  private isRight(found: number[]): boolean {
    if (found.length !== this.old.count || found[0] !== this.successor) return false;
    if (!this.chain.isList) return true;
    const isPeer = (a: ElementDescription) => (b: ElementDescription) =>
      a.tag === b.tag &&
      a.attributes?.class === b.attributes?.class &&
      a.column === b.column &&
      String(a.path) === String(b.path) &&
      !a.box === !b.box;
    const [first] = this.old.elements as [ElementDescription];
    if (this.old.neighbours.filter(isPeer(first)).length >= this.old.count) return true;
    const isLikeSuccessor = isPeer(this.profileAt(this.successor).element);
    return this.matcher.profiles.every(({ element }, index) => found.includes(index) || !isLikeSuccessor(element));
  }

  /** The elements that the link could match now, the best first. `found` is what it does match. */
  private counterparts(index: number, found: number[]): number[] | Refusal {
    const { element, isAside } = this.pointAt(index);
    const { code } = this.chain.links[index] as Link;
    const left: Refusal = { verdict: 'gone', reason: `one like it is on the page, but not inside ${code}` };
    if (!element) return isAside ? left : [this.successor];
    const sought = { element, neighbours: [], page: this.old.page, code };
    if (isAside) {
      const match = this.matcher.find(sought);
      return match.verdict === 'successor' ? [match.index] : left;
    }
    const old = profileOf(element);
    const [ranked, [present]] = [this.matcher.rank(old, this.lineage.slice(1)), this.matcher.rank(old, found)];
    const [best] = ranked;
    if (!best || best.score < SAME_SCOPE || (present && present.score > best.score)) return left;
    const lost = without(old.wordings.flat(), best.profile.wordings.flat());
    if (share(lost, this.matcher.circumstances(sought).asked)) return left;
    // Several wrappers may hold the same things, and one with a name makes the better scope.
    const fault = ({ score, profile }: (typeof ranked)[0]): number =>
      2 * Number(score <= best.score - ALIKE_SCOPE && profile.text !== best.profile.text) + Number(!hasName(profile));
    const alike = ranked.filter(({ score }) => score > best.score - 3 * ALIKE_SCOPE).slice(0, MOST_SCOPES);
    return alike.sort((a, b) => fault(a) - fault(b)).map((one) => one.index);
  }

  private async replace(index: number, found: number[], isAlone = false): Promise<Refusal | undefined> {
    const links = linksOf(this.steps);
    const [link, { code }] = [links[index] as ChainLink, this.chain.links[index] as Link];
    const reworded = this.rewordedFilter(index);
    if (reworded) return this.choose(index, [reworded]);
    if (!isReplaceable(link))
      return { verdict: 'unclear', reason: `one like it is on the page, but ${code} no longer picks it` };
    const elements = this.counterparts(index, found);
    if (isRefusal(elements)) return elements;
    const point = this.pointAt(index);
    const old = profileOf(point.element ?? (this.old.elements[0] as ElementDescription));
    const changed = this.changedValue(code, old.element, this.profileAt(elements[0] as number).element);
    if (changed) return { verdict: 'unclear', reason: `one like it is on the page, but with another ${changed}` };

    const isNarrowed = /^(filter|first|last|nth|visible|and)\(/.test(links[index + 1]?.origin.code ?? '');
    const isList = !isAlone && (point.count > 1 || isNarrowed || (this.chain.isList && !point.element));
    const states = statesAskedBy(code, old.element.kind !== 'content');
    // `.current + a` finds the page after the current one, whichever that is.
    const isRelative =
      SIBLING.test(code) && old.wording.length > 0 && old.wording.every(isNumber) && old.element.kind === 'action';
    const isFaithful = ({ finders }: Option): boolean => {
      const asked = plainWords(codeOf(finders)).flatMap((word) => STATES.get(word) ?? []);
      return !without(states, asked).length && (!isRelative || SIBLING.test(codeOf(finders)));
    };
    let isUnfaithful = false;
    let options: Option[] = [];
    for (const element of elements) {
      const all = await this.optionsFor(index, element, old, isList);
      const faithful = all.filter(isFaithful);
      isUnfaithful ||= all.length > faithful.length;
      if (!options.length || (faithful[0] && !isLastResort(faithful[0]))) options = faithful;
      if (options[0] && !isLastResort(options[0])) break;
    }
    if (options.length) return this.choose(index, options);
    if (!isUnfaithful || !states.length) return this.noLocator();
    return {
      verdict: 'unclear',
      reason: `one like it is on the page, but nothing shows that it is ${states.join(' and ')}`,
    };
  }

  private choose(index: number, options: Option[]): undefined {
    this.options.set(index, options);
    this.steps = this.withLink((linksOf(this.steps)[index] as ChainLink).origin, (options[0] as Option).steps);
  }

  /** In `locator('a', { hasText: 'Log in' })` the filter holds the control's own label, which may be reworded like any other. */
  private rewordedFilter(index: number): Option | undefined {
    const { kind, text } = this.profileAt(this.successor).element;
    const isByText = /^filter\(\{ hasText: (['"])[^,]*\1 \}\)$/.test((this.chain.links[index] as Link).code);
    if (
      !isByText ||
      this.pointAt(index).element ||
      kind !== 'action' ||
      !text ||
      MASKED.test(text) ||
      text.endsWith('…')
    )
      return undefined;
    return {
      finders: [{ by: 'hasText', text }],
      steps: [{ kind: 'selector', selector: `internal:has-text=${textLiteral(text)}` }],
    };
  }

  /** Those come first with which the whole chain is right already, and then those that match as many as the link did. */
  private async optionsFor(index: number, element: number, old: Profile, isList: boolean): Promise<Option[]> {
    const link = linksOf(this.steps)[index] as ChainLink;
    const outdated = selectorOf(linksOf(this.chain.steps)[index] as ChainLink);
    const request = { element, scope: link.before, outdated, ...this.preferences(index, old) };
    const all = await this.survey('options', { ...request, count: isList ? 'list' : 'one' });
    // Before `first()` or a filter, one that finds the element alone does too, if no list does.
    const alone = isList && !this.chain.isList ? await this.survey('options', { ...request, count: 'one' }) : [];
    const options = [...all, ...alone].filter(({ finders }) => redact(codeOf(finders)) === codeOf(finders));
    const [whole, own] = [
      await this.survey(
        'matches',
        options.map(({ steps }) => this.withLink(link.origin, steps)),
      ),
      isList
        ? await this.survey(
            'matches',
            options.map(({ steps }) => [...link.before, ...steps]),
          )
        : [],
    ];
    const mayBeTyped = (this.chain.links[index] as Link).code.includes('{typed');
    const faults = options.map((option, at) => {
      const code = codeOf(option.finders);
      // What the test has typed may be another value in the next run.
      const isTyped = !mayBeTyped && this.chain.mask(code) !== code;
      const isOtherLength = isList && own[at]?.length !== this.pointAt(index).count;
      return {
        option,
        code,
        rank:
          8 * Number(!this.isRight(whole[at] ?? [])) +
          4 * Number(alone.includes(option)) +
          2 * Number(isOtherLength) +
          Number(isTyped),
      };
    });
    const ranked = faults.sort((a, b) => a.rank - b.rank);
    return ranked
      .filter(({ code }, at) => ranked.findIndex((other) => other.code === code) === at)
      .map(({ option }) => option);
  }

  /** An attribute whose value the locator spells out, and which is therefore something that the test expects. */
  private changedValue(code: string, old: ElementDescription, now: ElementDescription): string | undefined {
    const onlyLooks = !this.chain.purposes.includes('act');
    // A class that is gone with none in its place was a state of the application's own, as in `.order.shipped`.
    const [before = [], after = []] = [old, now].map(({ attributes }) => attributes?.class?.split(' ') ?? []);
    const isAskedFor = (name: string): boolean => plainWords(name).length > 0 && code.split(/[^\w-]/).includes(name);
    const hasLostState = after.length > 0 && !without(after, before).length && without(before, after).some(isAskedFor);
    if (onlyLooks && !this.chain.purposes.includes('read') && old.tag === now.tag && hasLostState) return 'class';
    return Object.entries(old.attributes ?? {}).find(([name, value]) => {
      const isExpected = STATE_ATTRIBUTE.test(name) || (onlyLooks && /^(href|src|value)$/.test(name));
      return (
        isExpected &&
        new RegExp(`[[@]${name}\\W`).test(code) &&
        now.attributes?.[name] !== undefined &&
        now.attributes[name] !== value
      );
    })?.[0];
  }

  private preferences(index: number, old: Profile): Pick<OptionsRequest, 'form' | 'byWords' | 'avoidsRows'> {
    const link = this.chain.links[index] as Link;
    const history = this.chain.history(link).map(profileOf);
    const { asked } = this.matcher.circumstances({
      element: old.element,
      neighbours: [],
      page: this.old.page,
      code: link.code,
    });
    const wasByWords = share(old.wording, asked) >= 0.5;
    // Words that a test checks would make the check pass by itself, and those of a message or a cell are data.
    const isLabel =
      old.element.kind !== 'content'
        ? !this.chain.purposes.includes('read')
        : old.element.name !== undefined &&
          old.element.name !== old.element.text &&
          !!this.pointAt(index).element &&
          !old.element.inRow;
    return {
      form: formOf(this.chain.via, link),
      byWords: wasByWords || (isLabel && history.every(({ wording }) => sameWords(wording, old.wording))),
      avoidsRows: history.some(({ element }) => element.item?.[0] !== old.element.item?.[0]),
    };
  }
}
