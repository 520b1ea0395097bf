// Tells a table of data from one that lays the page out, and finds its pager.
import { closestAround, matchesCss, queryDeep } from '../dom';
import { memo } from '../memo';
import { describeElement } from '../sighting/describe';
import { ancestorsOf, isShown } from '../sighting/surroundings';
import { textsIn } from '../sighting/texts';
import { descendantsOf, isControl, isInside } from './controls';

const TABLES = 'table, [role=table], [role=grid], [role=treegrid]';
export const PAGERS =
  '[class*=pagin i], [class*=pager i], [class*=paging i], [id*=pagin i], [id*=pager i], [aria-label*=pagin i], nav[aria-label*=pages i]';
const LEVELS = 6;

/** The surest sign first. `»` often leads to the last page, where `›` leads to the next. */
const WORDS = {
  next: [
    /^\P{L}*((go to |show )?next( page)?|older|(load|show) more)\P{L}*$/iu,
    /^\P{L}*(weiter|nächste|(page )?suivant|(página )?siguiente|próxim|seguinte|successiv|avanti|volgende|nästa|næste|neste|następn|další|далее|впер[её]д|следующ|下一?[页頁]|次|다음)/iu,
    /^[>›→❯▶]$/,
    /^(»|>>)$/,
  ],
  previous: [
    /^\P{L}*(zurück|vorherige|(page )?précédent|(página )?anterior|precedent|indietro|vorige|föregående|forrige|poprzedni|předchozí|назад|предыдущ|上一?[页頁]|前|이전)/iu,
  ],
};

export const isDataTable = memo((element: Element): boolean => {
  if (!matchesCss(element, TABLES) || matchesCss(element, '[role=presentation], [role=none]')) return false;
  const own = (css: string): Element[] =>
    queryDeep(element, css).filter((one) => closestAround(one, TABLES) === element);
  if (own('[role=columnheader], thead th, thead td').length) return true;
  const cells = [...(own('tr')[0]?.children ?? [])];
  return cells.filter((cell) => matchesCss(cell, 'th')).length >= Math.max(2, cells.length - 1);
});

export const holdsTable = (element: Element): boolean => [element, ...queryDeep(element, TABLES)].some(isDataTable);

export const dataRowsOf = (table: Element): Element[] =>
  queryDeep(table, 'tr, [role=row]').filter(
    (row) => !closestAround(row, 'thead, tfoot') && !!row.querySelector('td, [role=cell], [role=gridcell]'),
  );

export interface Pager {
  /** What turns pages, and so gets no field. */
  controls: Element[];
  next?: Element;
  /** Only where `Table` would not know it, which reads English. */
  previous?: Element;
  /** The pager has only numbers, and `next` is the one after the current page's. */
  isNumbered?: boolean;
}

const wordsOf = (control: Element): string[] => {
  const { name = '', text = '', attributes } = describeElement(control);
  return [name, text, attributes?.title ?? ''];
};

export const isPageNumber = (control: Element): boolean =>
  !!closestAround(control, PAGERS) && /^(\d+|…|\.\.\.)$/.test(describeElement(control).text ?? '');

function pagerAmong(controls: Element[], table: Element): Pager | undefined {
  const inPager = controls.filter((control) => {
    const pager = closestAround(control, PAGERS);
    return !!pager && !isInside(table, pager);
  });
  const saying = (patterns: RegExp[], among: Element[]): Element | undefined =>
    patterns.flatMap((pattern) =>
      among.filter((one) => wordsOf(one).some((words) => words.length < 25 && pattern.test(words))),
    )[0];
  const isMarked = (one: Element): boolean =>
    [one, ancestorsOf(one)[0]].some((at) => at && matchesCss(at, '[rel~=next], [class*=next i], [id*=next i]'));
  // A "Next" that sends a form, or stands beside "Back", leads to a wizard's next step.
  const looksLikePager = (one: Element): boolean => {
    const beside = textsIn(ancestorsOf(one)[0] ?? one, 8).join(' ');
    const isStep =
      matchesCss(one, 'form :is(button:not([type=button]), [type=submit])') || /\b(back|cancel)\b/i.test(beside);
    return !isStep || /\bprev|\bpage\b|\d+ of \d+/i.test(beside);
  };
  const next =
    saying(WORDS.next, inPager) ?? inPager.find(isMarked) ?? saying(WORDS.next, controls.filter(looksLikePager));
  const turning = inPager.filter((one) => !matchesCss(one, 'select, input:not([type=button], [type=submit])'));
  const isTurn = (one: Element): boolean =>
    wordsOf(one).some((words) => /^(\P{L}*|.*\b(prev(ious)?|first|last|next)\b.*)$/iu.test(words) && !!words);
  if (next) {
    const beside = controls.filter(
      (one) =>
        inPager.includes(one) ||
        ancestorsOf(next)
          .slice(0, 2)
          .includes(ancestorsOf(one)[0] as Element),
    );
    const previous = saying(WORDS.previous, beside);
    const back = saying([/^\P{L}*prev(ious)?( page)?\P{L}*$/iu], beside);
    return {
      next,
      previous,
      controls: [next, ...[previous, back].flatMap((one) => one ?? []), ...turning.filter(isTurn)],
    };
  }
  const numbers = turning.filter(isPageNumber);
  return numbers.length ? { controls: numbers, next: numbers[0], isNumbered: true } : undefined;
}

/** The nearest pager that no other table is nearer to. One below the table is preferred to one above it. */
export function pagerOf(table: Element): Pager | undefined {
  const rows = new Set(dataRowsOf(table));
  for (const box of [table, ...ancestorsOf(table).slice(0, LEVELS)]) {
    const others = queryDeep(box, TABLES).filter((one) => isDataTable(one) && isShown(one) && !isInside(one, table));
    const follows = (one: Element, other: Element): boolean =>
      !!(other.compareDocumentPosition(one) & Node.DOCUMENT_POSITION_FOLLOWING);
    const later = others.find((other) => follows(other, table));
    const controls = [...queryDeep(box, 'a, button, input, [role=button], [role=link], [onclick]')]
      .filter((one) => (isControl(one) || matchesCss(one, 'a')) && isShown(one))
      .filter(
        (one) =>
          !rows.has(closestAround(one, 'tr, [role=row]') as Element) &&
          !closestAround(one, 'thead, [role=columnheader]'),
      );
    const below = controls.filter((one) => follows(one, table) && (!later || follows(later, one)));
    const pager = pagerAmong(below, table) ?? (others.length ? undefined : pagerAmong(controls, table));
    if (pager || others.length) return pager;
  }
  return undefined;
}

/** The fields in a table's header and footer, such as filters and "select all". Its sort links are `sortBy`'s. */
export function headerControls(table: Element): Element[] {
  const rows = new Set(dataRowsOf(table));
  return descendantsOf(table, 200).filter(
    (one) =>
      matchesCss(one, 'input, select') && isControl(one) && !rows.has(closestAround(one, 'tr, [role=row]') as Element),
  );
}
