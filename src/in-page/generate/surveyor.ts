// Answers `generate`'s questions about one document. It remembers which elements the project's locators cover.
import { closestAround, matchesCss } from '../dom';
import { inOneLook } from '../memo';
import type { Search } from '../picker/choose-locator';
import type { Finder } from '../picker/finder';

import { afterCurrent } from '../picker/last-resorts';
import type { Request, Step } from '../protocol';
import { configure, resolve } from '../resolve';
import { describeElement } from '../sighting/describe';
import { ancestorsOf, isShown } from '../sighting/surroundings';
import { textIn } from '../sighting/texts';
import {
  childrenOf,
  describeControl,
  handleOf,
  inputOf,
  isControl,
  isInside,
  presenceOf,
  withoutText,
} from './controls';
import { rootFor } from './fit-component';
import { formsAmong } from './forms';
import { matchesOf } from './lasting';
import { afterHeading, locate, withHidden } from './locate';
import { outline } from './outline';
import { mainHeading, pageFacts } from './page-facts';
import { controlsOf, kindOf, repeatsIn, samplesOf } from './repeats';
import { hasExactTitle, listFinders, partsOf } from './rows';
import { dataRowsOf, pagerOf, type Pager } from './tables';
import type { Control, Known, ListFound, Located, PageFacts, PageSurvey, SurveyQuestions, TableFound } from './types';

const MOST_TABLES_OR_LISTS = 30;

function matches(steps: Step[]): Element[] {
  try {
    return resolve(steps);
  } catch {
    // A locator of the project that does not parse covers nothing.
    return [];
  }
}

export class Surveyor implements SurveyQuestions {
  /** What a locator matches alone, what one matches among others, and the roots of components. */
  private readonly fields = new Map<Element, number>();
  private readonly items = new Map<Element, number>();
  private readonly roots = new Map<Element, number>();
  /** Items of a list that one of the project's components fits. */
  private readonly fitted = new Map<Element, number>();
  private closed = new Set<Element>();
  private hasData = false;

  constructor(private readonly search: Pick<Search, 'dialect' | 'form'>) {
    configure(search.dialect as Request);
  }

  cover(known: Known[]): number[] {
    return inOneLook(() =>
      known.map(({ key, steps, isComponent }) => {
        // A locator by role does not match its alert or dialog while that is hidden, and yet is the one for it.
        const shown = matches(steps);
        const found = shown.length ? shown : matches(withHidden(steps));
        const covered = found.length > 1 ? this.items : isComponent ? this.roots : this.fields;
        for (const element of found) if (!covered.has(element)) covered.set(element, key);
        return found.length;
      }),
    );
  }

  count(chains: Step[][]): number[] {
    return inOneLook(() => chains.map((steps) => matches(steps).length));
  }

  facts(): PageFacts {
    return pageFacts(this.search.dialect, this.search.form);
  }

  fit({ key, chains }: { key: number; chains: Step[][] }): Located | null {
    return inOneLook(() => {
      const covered = [...this.roots.keys(), ...this.fields.keys()];
      const isFree = (root: Element): boolean =>
        this.rootAround(root) === undefined && !covered.some((one) => isInside(one, root));
      const root = rootFor(chains, isFree);
      if (!root) return null;
      const item = [root, ...ancestorsOf(root)].find((one) => {
        const [holder] = ancestorsOf(one);
        return holder && repeatsIn(holder, this.search.dialect.testIdAttribute).some((items) => items.includes(one));
      });
      if (item && !this.fitted.has(item)) this.fitted.set(item, key);
      return (!item && this.locate(root, !!withoutText(root).name)) || null;
    });
  }

  survey(most: number): PageSurvey {
    return inOneLook(() => {
      const listed = new Map<Element[], Finder[] | undefined>();
      const found = outline(this.search.dialect.testIdAttribute, (items) => {
        const isPresent = items.some((item) => presenceOf(item) !== 'hidden');
        const isWanted = isPresent && listed.size < 2 * MOST_TABLES_OR_LISTS;
        if (isWanted) listed.set(items, listFinders(items, this.search));
        return !!listed.get(items);
      });
      this.hasData = found.tables.length + found.lists.length > 0;
      const isOpen = (element: Element): boolean =>
        this.rootAround(element) === undefined && presenceOf(element) !== 'hidden';
      const tables = found.tables.filter(isOpen).map((table) => ({ table, pager: pagerOf(table) }));
      const lists = found.lists.filter(([item]) => item && this.rootAround(ancestorsOf(item)[0] ?? item) === undefined);
      const turning = new Set(tables.flatMap(({ pager }) => pager?.controls ?? []));
      const { usable, hidden } = this.sortOut(
        found.controls.filter((one) => !turning.has(one) && one !== mainHeading()),
      );
      const own = usable.filter((one) => this.rootAround(one) === undefined);
      const described = own.slice(0, most).map((element) => ({ element, control: this.control(element) }));
      const kept = described.filter(({ control }) => control.finders || control.known !== undefined);
      const beyond = (all: unknown[], limit: number): number => Math.max(0, all.length - limit);
      return {
        controls: kept.map(({ control }) => control),
        forms: formsAmong(kept.map(({ element }) => element)),
        tables: tables.slice(0, MOST_TABLES_OR_LISTS).map(({ table, pager }) => this.table(table, pager)),
        lists: lists.slice(0, MOST_TABLES_OR_LISTS).map((items) => this.list(items, listed.get(items))),
        frames: found.frames.flatMap((frame) => {
          // A frame of a pixel or two is a tracker's.
          const located = isOpen(frame) && frame.clientHeight > 5 && this.locate(frame);
          return located ? { ...located, known: this.fields.get(frame) } : [];
        }),
        lacking: usable
          .flatMap((element) => {
            const known = this.rootAround(element);
            const isLacking = known !== undefined && isControl(element) && !this.isCovered(handleOf(element));
            return isLacking ? { known, element: describeElement(element) } : [];
          })
          .slice(0, most),
        leftOut: {
          hidden,
          beyondLimit: beyond(own, most) + beyond(tables, MOST_TABLES_OR_LISTS) + beyond(lists, MOST_TABLES_OR_LISTS),
          withoutLocator: described.length - kept.length,
        },
      };
    });
  }

  private readonly isCovered = (element: Element): boolean => this.fields.has(element) || this.items.has(element);

  private rootAround(element: Element): number | undefined {
    return [element, ...ancestorsOf(element)].map((one) => this.roots.get(one)).find((key) => key !== undefined);
  }

  private sortOut(all: Element[]): { usable: Element[]; hidden: number } {
    const controls = all.filter(isControl);
    const sameAs = (link: Element): string | undefined =>
      matchesCss(link, 'a[href]:not([href="#"], [href=""], [href^=javascript])')
        ? `${link.getAttribute('href')} ${textIn(link, 60)}`
        : undefined;
    const links = new Set(controls.filter((one) => presenceOf(one) === 'shown').map(sameAs));
    // A menu for small screens repeats the links that are shown.
    this.closed = new Set(
      controls.filter((one) => presenceOf(one) === 'closed' && !(sameAs(one) && links.has(sameAs(one)))),
    );
    const usable = all.filter((one) => !isControl(one) || presenceOf(one) === 'shown' || this.closed.has(one));
    return { usable, hidden: all.length - usable.length };
  }

  private locate(element: Element, byWords = true, description = describeElement(element)): Located | undefined {
    const found = locate(element, { ...this.search, byWords, closed: this.closed, hasData: this.hasData });
    return found && { element: description, ...found };
  }

  private control(element: Element): Control {
    const [handle, input] = [handleOf(element), inputOf(element)];
    const isText = !isControl(element);

    const description = isText ? withoutText(element) : describeControl(element);
    const known = this.fields.get(handle) ?? this.fields.get(element) ?? (isText ? this.items.get(element) : undefined);
    const group = input === 'radio' ? closestAround(element, 'fieldset, [role=radiogroup], [role=group]') : undefined;
    const label = group ? (withoutText(group).name ?? describeElement(group).name) : undefined;
    return {
      element: description,
      ...(known === undefined ? this.locate(handle, !isText, description) : { known }),
      isClosed: this.closed.has(element),
      input,
      needsForce: matchesCss(element, 'select') && presenceOf(element) === 'shown' && !isShown(element),
      isRequired: matchesCss(element, '[required], [aria-required=true]'),
      group: input === 'radio' ? { name: element.getAttribute('name') ?? label ?? '', label } : undefined,
    };
  }

  private table(table: Element, pager?: Pager): TableFound {
    const element = { ...withoutText(table), name: describeElement(table).name };
    const around = [table, ...ancestorsOf(table).slice(0, 3)].filter((one) => one === table || !isControl(one));
    const known = around.map((one) => this.fields.get(one)).find((key) => key !== undefined);
    const rows = dataRowsOf(table).filter(isShown);
    const parts = partsOf(rows, this.search, { withFigures: false, isCovered: this.isCovered });
    // The text of a cell that is named by its column is data, and `row.cell()` reaches it.
    const actions = parts.filter(
      ({ element: { name, icon, kind } }) => kind === 'toggle' || (kind === 'action' && (name || icon)),
    );
    // The address of a pager's link, and its position, differ from page to page.
    const accepts = (finders: Finder[]): boolean => !JSON.stringify(finders).includes('href');
    const turn = (control?: Element): Finder[] | undefined => {
      const found =
        control && locate(control, { ...this.search, byWords: true, closed: this.closed, hasData: true, accepts });
      return found?.isByPosition ? undefined : found?.finders;
    };
    const byNumber = pager?.isNumbered ? pager.controls.flatMap(afterCurrent) : [];
    const next = pager?.isNumbered
      ? byNumber
          .map((text): Finder[] => [{ by: 'css', text }])
          .find((finders) => matchesOf(finders, this.search).length === 1)
      : turn(pager?.next);
    const located = known === undefined ? this.locate(table, !!element.name, element) : undefined;
    return { element, ...located, known, parts: actions, next, previous: next && turn(pager?.previous) };
  }

  private list(items: Element[], finders?: Finder[]): ListFound {
    const samples = samplesOf(items);
    const [first] = items as [Element];
    const holder = ancestorsOf(first)[0] ?? first;
    const keyOf = (one: Element): number | undefined =>
      this.items.get(one) ?? (items.length === 1 ? this.fields.get(one) : undefined);
    const covering = [...samples, ...controlsOf(first)].map(keyOf).find((key) => key !== undefined);
    const component = items.map((item) => this.fitted.get(item)).find((key) => key !== undefined);
    return {
      element: withoutText(holder),
      item: withoutText(
        kindOf(first).includes('.') || matchesCss(first, 'li') ? first : (childrenOf(first)[0] ?? first),
      ),
      finders,
      known: covering,
      component,
      isAfterHeading: !!afterHeading(holder) && holder.previousElementSibling !== mainHeading(),
      hasExactTitle: samples.every((item) => hasExactTitle(item, this.search)),
      parts: partsOf(items, this.search, { withFigures: true, isCovered: this.isCovered }),
    };
  }
}
