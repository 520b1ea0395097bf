// Decides which class stands for each page of a recording, and collects the classes and fields that have to be added.
import type { PageState } from '../../in-page/recorder/types';
import { lineageOf, type ModelClass } from '../pages/classes';
import type { Target } from '../pages/code';
import { identify, type IdentityPlan } from '../pages/identify';
import { BUILT_IN_NAMES, className, freeName } from '../pages/names';
import { LAYOUT, type Catalogue, type Entry, type Listed } from './catalogue';
import type { Passwords } from './passwords';

export interface NewField {
  name: string;
  target: Target;
  kind: 'locator' | 'table' | 'frame';
  /** The member that it is built on, if that is not the page or the root. */
  on?: string;
  /** The class is created with it, for its identity. */
  isIdentity?: boolean;
}

/** A class that the test uses or adds to. It is either `existing` or to be `created`. */
export interface Owner {
  name: string;
  existing?: ModelClass;
  created?: { path?: string; identity?: IdentityPlan; base?: ModelClass };
  /** Where `open()` goes. */
  path?: string;
  canVerify: boolean;
  entries: Entry[];
  fields: NewField[];
  taken: Set<string>;
}

export class PageClasses {
  readonly owners: Owner[] = [];
  /** The addresses that the tester has typed. */
  readonly typed = new Set<string>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly passwords: Passwords,
  ) {}

  /** The classes that describe the page so far, the best first. */
  matching(state: PageState): Owner[] {
    const identified = identify(state.facts, this.catalogue.baseURL);
    const headings = [identified.identity.locator?.finders, state.facts.heading, state.facts.anyHeading].map(keyOf);
    const created = this.owners.filter(({ created: { identity } = {} }) => {
      const { url, title, locator } = identity ?? {};
      const isSame = keyOf(identity) === keyOf(identified.identity);
      const fits = (): boolean => this.catalogue.fits({ url, title }, state);
      return identity && (isSame || (fits() && (!locator || headings.includes(keyOf(locator.finders)))));
    });
    return [...this.catalogue.current(state).map((listed) => this.of(listed)), ...created];
  }

  /** Starts a class if none describes the page. */
  classOf(state: PageState): Owner {
    return this.matching(state)[0] ?? this.create(state);
  }

  /** The classes that name no page, and so may hold what several pages have. */
  get parts(): Owner[] {
    return this.catalogue.classes
      .filter(
        ({ cls, path, identity }) => path === undefined && !identity && !cls.isAbstract && !this.catalogue.isBase(cls),
      )
      .map((listed) => this.of(listed));
  }

  /** Where a part of every page belongs: in the base class of this page's, or else in a class for just those parts. */
  sharedBy(page: Owner): { declaring: Owner; using: Owner } {
    const bases = lineageOf(page.existing?.base ?? page.created?.base).filter((one) => this.catalogue.isBase(one));
    const base = bases.find((one) => this.catalogue.listed(one)?.entries.length) ?? bases[0];
    if (base) return { declaring: this.ofClass(base), using: page };
    const layout =
      [...this.parts, ...this.owners].find(({ name, canVerify }) => name.startsWith(LAYOUT) && !canVerify) ??
      this.add({ name: this.freeClassName([LAYOUT]), created: {}, canVerify: false, entries: [] });
    return { declaring: layout, using: layout };
  }

  ofClass(cls: ModelClass): Owner {
    return this.of(this.catalogue.listed(cls) ?? { cls, entries: [] });
  }

  /** A field of a base class must not clash with one that this recording adds to a subclass, or the other way round. */
  takenIn(owner: Owner): Set<string> {
    const lineage = (one: Owner): ModelClass[] => lineageOf(one.existing ?? one.created?.base);
    const extend = (heir: Owner, base: Owner): boolean => lineage(heir).some((cls) => cls === base.existing);
    const kin = this.owners.filter((other) => other === owner || extend(other, owner) || extend(owner, other));
    return new Set([...owner.taken, ...kin.flatMap(({ fields }) => fields.map(({ name }) => name))]);
  }

  private of({ cls, path, identity, entries }: Listed): Owner {
    const isOurs = cls.kind === 'page';
    return (
      this.owners.find(({ existing }) => existing?.file === cls.file && existing.name === cls.name) ??
      this.add({
        name: cls.name,
        existing: cls,
        path: isOurs ? path : undefined,
        canVerify: isOurs && !!identity,
        entries,
      })
    );
  }

  private create(state: PageState): Owner {
    const { catalogue, passwords } = this;
    const { name, path: address, hasId, identity: found } = identify(state.facts, catalogue.baseURL);
    const base = catalogue.baseFor(state);
    const safe = <T>(part: T): T | undefined => (part === undefined || passwords.areIn(keyOf(part)) ? undefined : part);
    const identity: IdentityPlan = { url: safe(found.url), title: safe(found.title), locator: safe(found.locator) };
    // A query or a fragment that nobody has typed belongs to that visit, unless it is a route. A second page at one
    // address is a form's answer.
    const own = this.typed.has(state.url) ? address : address.replace(/\?[^#]*|#(?!!?\/.).*/g, '');
    const isTaken = [...catalogue.classes, ...this.owners].some((other) => other.path === own);
    const path = hasId || isTaken ? undefined : safe(own);
    const owner = this.add({
      name: this.freeClassName([
        name,
        ...(safe(state.title) ? [className(state.title.split(/ [|·–—-] /)[0] ?? '')] : []),
      ]),
      created: { path, identity, base: base?.cls },
      path,
      canVerify: Object.values(identity).some(Boolean),
      entries: base?.entries ?? [],
    });
    if (identity.locator) {
      identity.field = freeName(['heading', 'pageHeading'], this.takenIn(owner));
      owner.fields.push({ name: identity.field, target: identity.locator, kind: 'locator', isIdentity: true });
    }
    return owner;
  }

  private freeClassName(names: string[]): string {
    const all = [...this.catalogue.project.classes(), ...this.owners];
    return freeName(names, new Set(all.map(({ name }) => name)));
  }

  private add(owner: Omit<Owner, 'fields' | 'taken'>): Owner {
    const cls = owner.existing ?? owner.created?.base;
    const whole = { ...owner, fields: [], taken: cls ? this.catalogue.namesIn(cls) : new Set(BUILT_IN_NAMES) };
    this.owners.push(whole);
    return whole;
  }
}

export const keyOf = (value: unknown): string =>
  JSON.stringify(value, (name, part: unknown) =>
    name === 'field' ? undefined : part instanceof RegExp ? part.source : part,
  ) ?? '';
