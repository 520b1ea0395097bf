// The project's page objects as a recording needs them: their locators for the page to try, and which class is which page.
import { coreOf } from '../../api/core-of';
import type { Locator, Page } from '../../api/public-types';
import type { Step } from '../../in-page/protocol';
import type { Known, PageState } from '../../in-page/recorder/types';
import { wasIdentified, type Identity } from '../../model/identity';
import { basesIn, bestBase } from '../pages/base-classes';
import type { Built, Member } from '../pages/build';
import { isSameClass, lineageOf, type ModelClass } from '../pages/classes';
import type { PageObjects } from '../pages/page-objects';

/** A public member of a class that gives a locator. */
export interface Entry {
  kind: Exclude<Member['kind'], 'method'>;
  /** The way to it. A name that is a method's ends in `()`. */
  names: string[];
  component?: ModelClass;
  /** Its known locator in each document on the way, and last that of the element itself. */
  path: number[];
}

export interface Listed {
  cls: ModelClass;
  path?: string;
  identity?: Identity;
  /** The known locator of its identity. */
  sign?: number;
  entries: Entry[];
}

/** The class for what every page has, in a project whose page objects have no base class. */
export const LAYOUT = 'Layout';
const PLACEHOLDER = 'zzargumentzz';

function documentsOf(locator: Locator): Step[][] {
  const documents: Step[][] = [[]];
  for (const step of coreOf(locator).steps) {
    if (step.kind === 'frame') documents.push([]);
    else documents.at(-1)?.push(step);
  }
  return documents;
}

const keyOf = (steps: Step[]): string =>
  JSON.stringify(steps, (_name, value: unknown) =>
    value instanceof RegExp || typeof value === 'function' ? String(value) : value,
  );

export class Catalogue {
  readonly known: Known[] = [];
  readonly classes: Listed[];
  private readonly places = new Map<string, number>();
  private readonly bases: ModelClass[];
  private readonly names = new Map<ModelClass, Set<string>>();

  constructor(
    readonly project: PageObjects,
    private readonly page: Page,
  ) {
    this.bases = basesIn(project);
    const pages = project.classes().filter((cls) => cls.isExported && (cls.kind === 'page' || takesPage(cls)));
    this.classes = pages.map((cls) => this.list(project.build(cls, page)));
  }

  get baseURL(): string | undefined {
    return coreOf(this.page).context.options.baseURL;
  }

  /** The classes that describe the page, the most particular first. */
  current(state: PageState): Listed[] {
    const weigh = ({ identity = {}, cls }: Listed): number => 10 * Object.keys(identity).length + lineageOf(cls).length;
    return this.classes
      .filter((one) => !one.cls.isAbstract && !this.isBase(one.cls) && this.describes(one, state))
      .sort((a, b) => weigh(b) - weigh(a));
  }

  /** Whether the address and the title are those that the identity names. */
  fits(identity: Identity, state: PageState): boolean {
    return (identity.url ?? identity.title) === undefined || wasIdentified(coreOf(this.page), identity, state);
  }

  baseFor({ shown }: PageState): Listed | undefined {
    const isThere = (locator: Locator): boolean =>
      shown.includes(this.places.get(keyOf(documentsOf(locator)[0] ?? [])) ?? -1);
    return this.bases.length ? this.listed(bestBase(this.project, this.page, isThere)) : undefined;
  }

  listed(cls: ModelClass | undefined): Listed | undefined {
    return this.classes.find((one) => isSameClass(one.cls, cls));
  }

  /** A class with a path or an identity of its own is a page, even if others extend it. */
  isBase(cls: ModelClass): boolean {
    const { path, identity } = this.listed(cls) ?? {};
    return path === undefined && !identity && this.bases.some((base) => isSameClass(base, cls));
  }

  namesIn(cls: ModelClass): Set<string> {
    if (!this.names.has(cls)) this.names.set(cls, this.project.namesIn(cls));
    return new Set(this.names.get(cls));
  }

  private describes({ cls, identity, path, sign, entries }: Listed, state: PageState): boolean {
    if (identity) return this.fits(identity, state) && (sign === undefined || state.shown.includes(sign));
    if (path !== undefined) return this.fits({ url: path.replace(/\?.*/, '') }, state);
    // All that such a class says about its page is which elements that has.
    const inherited = this.listed(cls.base)?.entries.map(({ path: [first] }) => first) ?? [];
    const own = [...new Set(entries.map(({ path: [first = -1] }) => first))].filter(
      (one) => !inherited.includes(one) && !this.known[one]?.placeholder,
    );
    const present = own.filter((one) => state.shown.includes(one)).length;
    return cls.name !== LAYOUT && present >= 2 && 2 * present > own.length;
  }

  private list({ cls, path, identity, members }: Built): Listed {
    const isSign = !identity && path === undefined;
    const [signSteps] = identity?.locator ? documentsOf(identity.locator) : [];
    const sign = signSteps && this.know(signSteps, { isSign: true });
    return { cls, path, identity, sign, entries: members.flatMap((member) => this.entriesOf(member, [], isSign)) };
  }

  private entriesOf(member: Member, before: string[], isSign: boolean): Entry[] {
    const { kind, component, parameters = 0, node } = member;
    const isMethod = kind === 'method';
    const takesArgument = before.some((name) => name.endsWith('()'));
    if (!member.isPublic || parameters > (takesArgument ? 0 : 1) || (node && 'async' in node && node.async)) return [];
    const locator = isMethod ? member.call?.(...(parameters ? [PLACEHOLDER] : [])) : member.locator;
    if (!locator) return [];
    const names = [...before, ...member.names.slice(0, -1), `${member.names.at(-1)}${isMethod ? '()' : ''}`];
    const documents = documentsOf(locator);
    const hasArgument = (steps: Step[]): boolean => keyOf(steps).includes(PLACEHOLDER);
    if ((parameters && !hasArgument(documents.at(-1) ?? [])) || documents.slice(0, -1).some(hasArgument)) return [];
    const path = documents.map((steps, index) => {
      const isLast = index === documents.length - 1;
      const placeholder = hasArgument(steps) ? PLACEHOLDER : undefined;
      const isScope = isLast && (!!component || (isMethod && !!placeholder));
      return this.know(steps, { placeholder, isScope, isTable: isLast && kind === 'table', isSign: isSign && !index });
    });
    const inner = isMethod && component ? this.project.build(component, locator).members : [];
    return [
      { kind: component ? 'component' : isMethod ? 'locator' : kind, names, component, path },
      ...inner.filter((one) => one.kind !== 'method').flatMap((one) => this.entriesOf(one, names, false)),
    ];
  }

  private know(steps: Step[], uses: Omit<Known, 'steps'>): number {
    const key = keyOf(steps);
    const place = this.places.get(key) ?? this.known.push({ steps }) - 1;
    this.places.set(key, place);
    Object.assign(this.known[place] as Known, Object.fromEntries(Object.entries(uses).filter(([, value]) => value)));
    return place;
  }
}

/** A page object of plain Playwright, whose constructor takes the page and nothing else. */
function takesPage(cls: ModelClass): boolean {
  const constructors = lineageOf(cls).flatMap(({ node, script }) =>
    node.body.body.flatMap((one) =>
      one.type === 'ClassMethod' && one.kind === 'constructor' ? [one.params.map((each) => script.codeOf(each))] : [],
    ),
  );
  return cls.kind === 'plain' && constructors[0]?.length === 1 && /\bpage\b/i.test(constructors[0].join());
}
