// Writes the way to a recorded element through the page objects, adding a field where none leads there.
import type { Finder } from '../../in-page/picker/finder';
import type { Item, Match, Target } from '../../in-page/recorder/types';
import type { ElementDescription } from '../../in-page/sighting/types';
import { callsOf } from '../pages/code';
import { itemWords, listWords } from '../pages/list-names';
import { camelCase, fieldName, nameWith, wordsIn } from '../pages/names';
import type { Entry } from './catalogue';
import { keyOf, type NewField, type Owner, type PageClasses } from './page-classes';

/** `code` follows an instance of `owner`, and begins with a dot. */
export interface Way {
  owner: Owner;
  code: string;
}

export interface Place {
  /** The class of the page, and after it any other that describes the page too. */
  pages: [Owner, ...Owner[]];
  frames: Target[];
}

interface Found {
  owner: Owner;
  entry: Entry;
  match: Match;
}

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const AROUND_CONTENT = /banner|navigation|contentinfo|complementary/;
const PAGER = /pag(er|ination|inator|ing)/i;
const FRAME_OF_PAGE = /[#.](navbar|(site-|main-)?(header|sidebar|footer)|topbar)([.#]|$)/;

/** Whether it is in a part that other pages are likely to have too. */
function isShared({ area = '', path = [], role }: ElementDescription): boolean {
  if (/main|table|dialog/.test(area) || role === 'heading' || path.some((step) => PAGER.test(step))) return false;
  // The header or footer of a section belongs to that section.
  if (/(^| )(header|footer)\b.* (section|article)\b/.test(path.join(' '))) return false;
  return AROUND_CONTENT.test(area) || path.some((step) => FRAME_OF_PAGE.test(step));
}

/** A form may be laid out as a table. Its fields have names of their own, and need no row. */
function isNamedField({ description: { kind }, finders: [first, second] }: Target): boolean {
  const name = first?.by === 'role' ? first.name : first?.by === 'label' ? first.text : undefined;
  return ['field', 'password', 'choice'].includes(kind) && !second && !!name && !/\d/.test(name);
}

/** An element in a repeated block that is no piece of data, since other pages have it or it has a name of its own. */
const isOwnElement = (target: Target): boolean => isShared(target.description) || isNamedField(target);

/** Text is named after what finds it, since its words may be a value and its first class a style. */
function nameOf({ tag, kind, name, text, section }: ElementDescription, finders: Finder[]): string | undefined {
  const last = finders.at(-1);
  if (name !== undefined || kind !== 'content') return name;
  if (tag === 'label' || last?.by === 'text') return text;
  if (tag === 'table') return last?.by === 'hasText' ? (section ?? last.text) : undefined;
  return last?.by === 'css' ? /^\.([\w-]+)$/.exec(last.text)?.[1] : undefined;
}

const isExact = ({ hasText, finders }: Match): boolean => hasText === undefined && !finders;

export class Locating {
  constructor(
    private readonly classes: PageClasses,
    /** Writes a text as a string. */
    private readonly text: (text: string) => string,
    private readonly quote: string,
  ) {}

  element(target: Target, place: Place): Way {
    const { row, description } = target;
    const others = isShared(description) ? this.classes.parts : [];
    const found = this.found(target, place, others);
    const [exact] = found
      .filter(({ match, entry }) => isExact(match) && entry.kind !== 'frame')
      .sort((a, b) => rank(a) - rank(b));
    if (exact) return this.wayTo(exact, exact.entry.kind === 'locator' ? '' : '.root');

    if (row && Object.keys(row.criteria).length && !isNamedField(target)) {
      const { owner, code } = this.table(row.table, place);
      const start = row.column === undefined ? '.root' : `.cell(${this.text(row.column)})`;
      return { owner, code: `${code}.row(${this.record(row.criteria)})${start}${this.calls(row.finders)}` };
    }
    const listed = found.find(({ match, entry }) => match.hasText !== undefined && entry.kind === 'locator');
    if (listed) return this.wayTo(listed, `.filter({ hasText: ${this.text(listed.match.hasText ?? '')} })`);
    return this.add(target, place, found, 'locator');
  }

  table(root: Target, place: Place): Way {
    const found = this.found(root, place, []);
    const exact = found.find(({ match, entry }) => isExact(match) && entry.kind === 'table');
    return exact ? this.wayTo(exact, '') : this.add(root, place, found, 'table');
  }

  /** An object literal with these texts. */
  record(texts: Record<string, string>): string {
    const key = (name: string): string =>
      name === '__proto__' ? `[${this.text(name)}]` : IDENTIFIER.test(name) ? name : this.text(name);
    const pairs = Object.entries(texts).map(([name, value]) => `${key(name)}: ${this.text(value)}`);
    return `{ ${pairs.join(', ')} }`;
  }

  /** In the order of the matches, which is the innermost first. */
  private found({ matches }: Target, { pages, frames }: Place, others: Owner[]): Found[] {
    const passes = (frame: Target, known?: number): boolean =>
      frame.matches.some((match) => match.known === known && isExact(match));
    const leadsHere = ({ path }: Entry, match: Match): boolean =>
      path.length === frames.length + 1 &&
      path.at(-1) === match.known &&
      frames.every((frame, index) => passes(frame, path[index]));
    return matches.flatMap((match) =>
      [...pages, ...others].flatMap((owner) =>
        owner.entries.filter((entry) => leadsHere(entry, match)).map((entry) => ({ owner, entry, match })),
      ),
    );
  }

  private wayTo({ owner, entry, match }: Found, end: string): Way {
    const access = (name: string): string => {
      const bare = name.replace(/\(\)$/, '');
      const call = bare === name ? '' : `(${match.argument === undefined ? '' : this.text(match.argument)})`;
      return (IDENTIFIER.test(bare) ? `.${bare}` : `[${this.text(bare)}]`) + call;
    };
    return { owner, code: entry.names.map(access).join('') + end };
  }

  private calls(finders: Finder[] = []): string {
    return callsOf(finders, this.quote)
      .map((call) => `.${call}`)
      .join('');
  }

  private add(target: Target, place: Place, found: Found[], kind: NewField['kind']): Way {
    const { description, finders, asHeading = [] } = target;
    const [page] = place.pages;
    const heading = page.fields.find((field) => asHeading.some((one) => keyOf(one) === keyOf(field.target.finders)));
    if (heading) return { owner: page, code: `.${heading.name}` };

    const scope = found.find(({ match, entry }) => match.finders && (entry.component ?? kind === 'locator'));
    if (scope?.entry.component && scope.match.finders) {
      const component = this.classes.ofClass(scope.entry.component);
      return this.wayTo(scope, this.field(component, description, { kind, target: { finders: scope.match.finders } }));
    }
    if (scope && scope.match.argument !== undefined) return this.wayTo(scope, this.calls(scope.match.finders));
    if (target.item && kind === 'locator' && !isOwnElement(target)) return this.item(target.item, place);
    if (place.frames.length) {
      const on = this.frame(place);
      return { owner: page, code: this.field(page, description, { kind, target: { finders }, on }) };
    }
    const isOfAll = kind === 'locator' && isShared(description);
    const { declaring, using } = isOfAll ? this.classes.sharedBy(page) : { declaring: page, using: page };
    return { owner: using, code: this.field(declaring, description, { kind, target: { finders } }) };
  }

  /** Only the list gets a field. The text that picks one of it is the test's data. */
  private item({ list, block, hasText, finders }: Item, place: Place): Way {
    const end = `.filter({ hasText: ${this.text(hasText)} })${this.calls(finders)}`;
    const known = this.found(list, place, []).find(({ entry }) => entry.kind === 'locator');
    if (known) return this.wayTo(known, end);
    const [page] = place.pages;
    const on = place.frames.length ? this.frame(place) : undefined;
    const wanted = { kind: 'locator' as const, target: { finders: list.finders }, on };
    const name = camelCase(listWords(itemWords(list.description, block)));
    return { owner: page, code: this.field(page, list.description, wanted, name) + end };
  }

  /** The member of the page's class that holds the innermost frame. */
  private frame({ pages: [page], frames }: Place): string {
    const [outer, inner] = [frames.slice(0, -1), frames.at(-1) as Target];
    const known = this.found(inner, { pages: [page], frames: outer }, []).find(
      ({ entry, match }) => isExact(match) && !entry.component && entry.kind !== 'table',
    );
    if (known) return this.wayTo(known, known.entry.kind === 'frame' ? '' : '.contentFrame()').code;
    const on = outer.length ? this.frame({ pages: [page], frames: outer }) : undefined;
    return this.field(page, inner.description, { kind: 'frame', target: { finders: inner.finders }, on });
  }

  private field(owner: Owner, element: ElementDescription, wanted: Omit<NewField, 'name'>, called?: string): string {
    const identityOf = ({ kind, target, on }: Omit<NewField, 'name'>): string => keyOf([kind, target.finders, on]);
    const same = owner.fields.find((field) => identityOf(field) === identityOf(wanted));
    if (same) return `.${same.name}`;
    const description = { ...element, name: nameOf(element, wanted.target.finders) };
    const taken = this.classes.takenIn(owner);
    // One of several alike, such as a card's button, is named after the words that pick it.
    const picked = wanted.target.finders.flatMap((one) => (one.by === 'hasText' ? wordsIn(one.text).slice(0, 3) : []));
    const particular = called ?? (picked.length && wanted.kind !== 'table' ? nameWith(description, picked) : undefined);
    const name = particular && !taken.has(particular) ? particular : fieldName(description, taken);
    owner.fields.push({ ...wanted, name });
    return `.${name}`;
  }
}

/** A field comes before a method, and a locator before the root of something larger. */
const rank = ({ entry, match }: Found): number =>
  2 * Number(match.argument !== undefined) + Number(entry.kind !== 'locator');
