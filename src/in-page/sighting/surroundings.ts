// Where an element stands: its row, column, section and landmarks.
import { closestAround, matchesCss, parentOrHost, queryDeep, tagOf } from '../dom';
import { memo } from '../memo';
import { cut, textIn, textsIn } from './texts';
import type { ElementDescription } from './types';

export const FIELDS = 'input:not([type=hidden]), select, textarea';
const AREAS: Record<string, string> = {
  nav: 'navigation',
  header: 'banner',
  footer: 'contentinfo',
  aside: 'complementary',
  main: 'main',
  form: 'form',
  dialog: 'dialog',
  table: 'table',
  thead: 'head',
};
const AREA_ROLES = /^(navigation|banner|contentinfo|complementary|main|form|search|dialog|menu|tablist|toolbar|table)$/;
const ITEM_LEVELS = 8;
const ITEM_TEXTS = 10;
const LONGEST = 50;

export function ancestorsOf(element: Element): Element[] {
  const ancestors: Element[] = [];
  for (let above = parentOrHost(element); above; above = parentOrHost(above)) ancestors.push(above);
  return ancestors;
}

export const isShown = (element: Element): boolean =>
  Element.prototype.checkVisibility?.call(element, { visibilityProperty: true }) ?? element.getClientRects().length > 0;

export const shapeOf = (element: Element): string =>
  CSS.escape(tagOf(element)) + (element.classList[0] ? `.${CSS.escape(element.classList[0])}` : '');

const itemTexts = memo((item: Element) => textsIn(item, ITEM_TEXTS).map((text) => cut(text, LONGEST)));

/** The row that holds the element or else the nearest block, such as a card, that is repeated with one like it inside. */
export function itemOf(element: Element): { item: Element; texts: string[]; inRow: boolean } | undefined {
  const row = closestAround(element, 'tr, [role=row]');
  if (row) return { item: row, texts: itemTexts(row), inRow: true };
  const [shape, own] = [shapeOf(element), textsIn(element, ITEM_TEXTS).length];
  for (const item of ancestorsOf(element).slice(0, ITEM_LEVELS)) {
    const inRow = matchesCss(item, 'li, article, [role=listitem], [role=article]');
    const isRepeated = [item.previousElementSibling, item.nextElementSibling].some(
      (sibling) => sibling && matchesCss(sibling, shapeOf(item)) && sibling.querySelector(shape),
    );
    if ((inRow || isRepeated) && itemTexts(item).length > own) return { item, texts: itemTexts(item), inRow };
  }
  return undefined;
}

function columnOf(element: Element): string | undefined {
  const cell = element.closest<HTMLTableCellElement>('td, tbody th');
  const header = cell?.closest('table')?.rows[0]?.cells[cell.cellIndex];
  return header && header !== cell && tagOf(header) === 'th' ? textIn(header, LONGEST) : undefined;
}

export const shownHeadings = memo((root: Document) =>
  queryDeep(root, 'h1, h2, h3, h4, h5, h6, [role=heading], legend, caption').slice(0, 200).filter(isShown),
);

function sectionOf(element: Element): string | undefined {
  const isBefore = (heading: Element): boolean =>
    heading.compareDocumentPosition(element) === Node.DOCUMENT_POSITION_FOLLOWING &&
    // A legend or a caption speaks only for its own parent.
    (!matchesCss(heading, 'legend, caption') || !!heading.parentElement?.contains(element));
  const heading = shownHeadings(document).filter(isBefore).pop();
  return heading && textIn(heading, LONGEST);
}

const areaOf = memo((ancestor: Element): string => {
  const role = ancestor.getAttribute('role')?.replace('alertdialog', 'dialog').replace('grid', 'table') ?? '';
  if (AREA_ROLES.test(role)) return role;
  const tag = tagOf(ancestor);
  return Object.hasOwn(AREAS, tag) ? (AREAS[tag] as string) : ancestor.classList.contains('modal') ? 'dialog' : '';
});

const labelOf = memo((ancestor: Element): string => {
  const id = ancestor.getAttribute('id');
  return cut([tagOf(ancestor) + (id ? `#${id}` : ''), ...[...ancestor.classList].slice(0, 3)].join('.'), 80);
});

/** The text of the smallest block that holds this field and no other. */
export function captionOf(field: Element): string | undefined {
  for (const block of ancestorsOf(field).slice(0, 4)) {
    if (block.querySelectorAll(FIELDS).length > 1) return undefined;
    const [text] = textsIn(block, 1);
    if (text) return cut(text, LONGEST);
  }
  return undefined;
}

export function surroundingsOf(element: Element): Partial<ElementDescription> {
  const ancestors = ancestorsOf(element).slice(0, -2);
  const { texts, inRow } = itemOf(element) ?? {};
  return {
    item: texts?.length ? texts : undefined,
    inRow: inRow || undefined,
    column: columnOf(element) || undefined,
    section: sectionOf(element) || undefined,
    area: [...new Set(ancestors.map(areaOf).filter(Boolean))].join(' ') || undefined,
    path: ancestors.slice(0, 5).map(labelOf),
  };
}
