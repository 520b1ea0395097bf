// Works out an element's locators while it is still there.
import { roleOf } from '../aria/roles';
import { parentOrHost, tagOf } from '../dom';
import { lastingFinders, scopeOf } from '../generate/lasting';
import { pageFacts } from '../generate/page-facts';
import { inOneLook } from '../memo';
import { findersFor, type Search } from '../picker/choose-locator';
import type { Finder } from '../picker/finder';
import { stepOf } from '../picker/finder-steps';
import type { Request, Step } from '../protocol';
import { configure } from '../resolve';
import { describeElement } from '../sighting/describe';
import { readGrid } from '../table/grid';
import { itemAround } from './items';
import { find, matchesOf } from './known';
import { placeOf } from './rows';
import type { RecorderSettings, Row, Target } from './types';

/** An element should not be found by its own words if the test checks or changes them. */
export type Wording = 'byWords' | 'notByWords';

const OUTCOME = /^([a-z]+[-_]+)*(success|error|danger|warning)(note|list)?$/i;

const isByPosition = (finders?: Finder[]): boolean =>
  finders?.some((one) => one.by === 'css' && one.text.includes(':nth-')) ?? true;

/** The hidden `<select>` in whose place a library such as Select2 has drawn this element. */
function standsFor(element: Element): Element | undefined {
  const widget = element.closest('.select2-container, .chosen-container, .ts-wrapper');
  if (!widget || element.matches('input, li, [role=option]')) return undefined;
  return [widget.previousElementSibling, widget.nextElementSibling].find((one) => one?.matches('select')) ?? undefined;
}

function pathTo(element: Element): string {
  const parent = parentOrHost(element);
  const place = [...(element.parentNode?.children ?? [])].indexOf(element) + 1;
  const tag = CSS.escape(tagOf(element));
  return !parent || tag === 'body' ? tag : `${pathTo(parent)} > ${tag}:nth-child(${place})`;
}

export class Targets {
  /** The finders given so far. While one still finds an element it is given again, so that no second field is added. */
  private readonly given = new WeakMap<Element, Finder[]>();

  constructor(private readonly settings: RecorderSettings) {}

  describe(element: Element, wording: Wording = 'byWords'): Target {
    configure(this.settings.dialect as Request);
    return inOneLook(() => {
      const row = this.rowOf(element, wording);
      const item = row ? undefined : itemAround(element, this.settings, wording === 'byWords');
      return { ...this.alone(element, wording), row, item };
    });
  }

  private alone(element: Element, wording: Wording): Target {
    const given = this.given.get(element);
    const control = standsFor(element);
    // The words on a custom select are its value.
    const finders = this.finds(given, element) ? given : this.best(element, control ? 'notByWords' : wording);
    const isHeading = window === top && element.matches('h1, h2, h3, h4, h5, h6, [role=heading]');
    const { heading, anyHeading } = isHeading ? pageFacts(this.settings.dialect) : {};
    if (finders) this.given.set(element, finders);
    return {
      description: describeElement(control ?? element),
      finders: finders ?? [{ by: 'css', text: pathTo(element) }],
      isByPosition: isByPosition(finders) || undefined,
      asHeading: [heading, anyHeading].filter((one) => this.finds(one, element)),
      matches: matchesOf(element, this.settings.known, (scope) => this.search(element, wording, scope)),
    };
  }

  /** Some locators are unique and yet say little: a table's position, or a class that any message has. */
  private best(element: Element, wording: Wording): Finder[] | undefined {
    const found = this.search(element, wording);
    const [first] = found ?? [];
    const better: Finder[][] = [];
    if (isByPosition(found) && roleOf(element) === 'table') {
      for (const { path } of readGrid(element, {}).columns)
        better.push([{ by: 'role', role: 'table' }, ...path.map((text): Finder => ({ by: 'hasText', text }))]);
    }
    if (first?.by === 'css' && !/[#[]/.test(first.text) && describeElement(element).kind === 'content')
      for (const name of element.classList) if (OUTCOME.test(name)) better.push([{ by: 'css', text: `.${name}` }]);
    return better.find((finders) => this.finds(finders, element)) ?? found;
  }

  private finds(finders: Finder[] | undefined, element: Element): finders is Finder[] {
    const found = finders && find(finders.map((one) => stepOf(one, 'call', this.settings.dialect.testIdAttribute)));
    return found?.length === 1 && found[0] === element;
  }

  private search(element: Element, wording: Wording, scope?: Step[], avoidsRows?: boolean): Finder[] | undefined {
    const search: Search = { dialect: this.settings.dialect, scope, avoidsRows };
    const byWords = wording === 'byWords';
    return (
      lastingFinders(element, { ...search, byWords }) ??
      findersFor(element, { ...search, byWords, most: 1 })[0] ??
      (byWords ? undefined : findersFor(element, { ...search, most: 1 })[0])
    );
  }

  private rowOf(element: Element, wording: Wording): Row | undefined {
    const place = placeOf(element, this.settings.known);
    if (!place) return undefined;
    const { root, row, cell, column, criteria, values } = place;
    const whole = { table: this.alone(root, 'notByWords'), criteria, values };
    if (element === row) return whole;
    if (element === cell && column) return { ...whole, column };
    const start = column && cell ? cell : row;
    const finders = this.search(element, wording, scopeOf(start), true);
    if (!finders) return { ...whole, criteria: {} };
    // A name that repeats the row's key is needed only beside another control of that role.
    const { role = '', name = '' } = describeElement(element);
    const bare: Finder[] = [{ by: 'role', role }];
    const repeatsKey = role && Object.values(criteria).some((key) => name.includes(key));
    const alike = repeatsKey ? find([...scopeOf(start), stepOf({ by: 'role', role }, 'call', '')]) : [];
    return { ...whole, column, finders: alike.length === 1 && alike[0] === element ? bare : finders };
  }
}
