// Tells data rows from placeholders, and recognises a table that is loading or moving.
import { cellText, children, isRemoved, isVisible, lineage, outermost, parent } from './dom';
import type { Grid, GridRow } from './grid';
import type { View } from './viewport';

export interface Activity {
  data: GridRow[];
  /** What shows that the rows are not ready. */
  loading?: string;
  /** An indicator beside the table or beyond its end, which may mean that more rows are coming. */
  loadingMore?: string;
  /** Rows that have cells and nothing in them. */
  blanks: GridRow[];
  /** Rows are sliding or fading, so some may be on their way out. */
  isMoving: boolean;
}

const loadingText = /^(loading|please wait|(loading|fetching|please wait|processing)[^.…]{0,30}(\.{3}|…))$/i;
const loadingClass = /(^|[-_])(loading|loader|spinner|skeleton|shimmer|processing)($|[-_])/;
const negated = /(^|[-_])(not?|done|complete|finished|hidden|false|off)($|[-_])|:/;

function hasClass(element: Element, pattern: RegExp): boolean {
  const names = [...element.classList].map((name) => name.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase());
  return names.some((name) => pattern.test(name) && !negated.test(name));
}

const isBusy = (element: Element): boolean => element.getAttribute('aria-busy') === 'true';
const isShown = (element: Element): boolean =>
  isVisible(element) && lineage(element).every((at) => getComputedStyle(at).opacity !== '0');
const describe = (element: Element): string =>
  (element.cloneNode() as Element).outerHTML.replace(/<\/[^>]+>$/, '').replace(/^(.{120}).+/s, '$1…');

function isIndicator(element: Element): boolean {
  if (isBusy(element)) return true;
  if (element.matches('[role=progressbar]:not([aria-valuenow]), progress:not([value])')) return isShown(element);
  if (!element.firstElementChild && loadingText.test(element.textContent.trim())) return isShown(element);
  if (!hasClass(element, loadingClass) || !isShown(element)) return false;
  // An indicator's element often stays after loading, empty or saying that there is no more, so check its content.
  const text = cellText(element);
  if (text) return /load|wait|fetch|process|…|\.{3}/i.test(text) && !/loaded|load more|no more/i.test(text);
  const isPainted = (style: CSSStyleDeclaration): boolean =>
    style.animationName !== 'none' ||
    style.backgroundImage !== 'none' ||
    !/^(rgba\(.*, 0\)|transparent)$/.test(style.backgroundColor) ||
    parseFloat(style.borderTopWidth) > 0;
  const pseudo = ['::before', '::after'].some(
    (name) => !/^(none|normal)$/.test(getComputedStyle(element, name).content),
  );
  return pseudo || isPainted(getComputedStyle(element)) || children(element).some(isVisible);
}

function isPlaceholder({ parts: [row], texts, cells }: GridRow): boolean {
  if (isBusy(row) || hasClass(row, /(^|[-_])(skeleton|shimmer)($|[-_])/)) return true;
  const said = texts.filter((text) => /[\p{L}\p{N}]/u.test(text));
  if (said.length) return said.every((text) => loadingText.test(text));
  if (texts.every((text) => /^(\.{3}|…)$/.test(text)) || hasClass(row, loadingClass)) return true;
  const isStandIn = (element: Element): boolean =>
    isIndicator(element) ||
    hasClass(element, /(^|[-_])(placeholder|skeleton|shimmer)($|[-_])/) ||
    getComputedStyle(element).animationIterationCount === 'infinite';
  return isStandIn(row) || cells.some((cell) => isStandIn(cell) || outermost(cell, isStandIn).length > 0);
}

function isMoving(root: Element, rows: GridRow[]): boolean {
  const indexed = rows.filter(({ index }) => index);
  if (new Set(indexed.map(({ index }) => index)).size < indexed.length) return true;
  if (indexed.some(({ parts }) => getComputedStyle(parts[0]).opacity === '0')) return true;
  const elements = new Set(rows.flatMap(({ parts }) => parts));
  return root.getAnimations({ subtree: true }).some((animation) => {
    const { target } = animation.effect as KeyframeEffect;
    return (
      !!target &&
      elements.has(target) &&
      /^(transform|opacity|top)$/.test((animation as CSSTransition).transitionProperty)
    );
  });
}

/** Indicators beside the table or its scrolling box. */
function neighbours(root: Element, { scroller, isOwn }: View): Element[] {
  const boxes = [root, ...(isOwn || !parent(scroller) ? [] : [scroller])];
  const siblings = boxes.flatMap((box) => {
    const family = children(parent(box) ?? box);
    const at = family.indexOf(box);
    return family.slice(Math.max(0, at - 1), at + 4).filter((sibling) => sibling !== box);
  });
  const isOtherTable = (element: Element): boolean => !!element.querySelector('tr, [role=row]');
  return siblings
    .filter((sibling) => !isRemoved(sibling) && !isOtherTable(sibling))
    .flatMap((sibling) => (isIndicator(sibling) ? [sibling] : outermost(sibling, isIndicator)));
}

export function findActivity(root: Element, { head, rows, omitted }: Grid, view: View, scrolls: boolean): Activity {
  const placeholders = new Set(rows.filter((row) => !row.isNote && isPlaceholder(row)));
  const real = rows.filter((row) => !row.isNote && !placeholders.has(row));
  const isFilled = ({ texts, parts }: GridRow): boolean =>
    texts.some(Boolean) || !!parts[0].querySelector('input, select, textarea, button, a, img, svg, [contenteditable]');
  const data = real.filter(isFilled);

  // A spinner inside a data row does not mean that the table is loading.
  const settled = new Set([...head, ...real, ...placeholders].flatMap(({ cells }) => cells));
  const dataRows = new Set(data.flatMap(({ parts }) => parts));
  const isDataRow = (element: Element): boolean => dataRows.has(element) || !!omitted?.has(element);
  const inside = outermost(
    root,
    isIndicator,
    (element) => settled.has(element) || isDataRow(element) || isRemoved(element),
  );
  const beside = neighbours(root, view);

  const end = data[data.length - 1]?.cells[0]?.getBoundingClientRect().bottom;
  const isFarBelow = (element: Element): boolean =>
    end !== undefined && element.getBoundingClientRect().top >= Math.max(end, view.bottom) - 1;
  const box = root.getBoundingClientRect();
  const coversTable = (element: Element): boolean => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    return top < box.bottom - 1 && bottom > box.top + 1 && left < box.right - 1 && right > box.left + 1;
  };
  const standIns = [...placeholders].map(({ parts }) => parts[0]);
  const [blocking] = [
    ...lineage(root).filter((element) => isBusy(element) || (data.length > 0 && isRemoved(element))),
    ...[root, ...root.querySelectorAll(':scope > tbody')].filter((element) =>
      hasClass(element, /^((is|table|grid)-+)?loading$|--loading$/),
    ),
    ...inside.filter((element) => !isFarBelow(element)),
    ...standIns.filter((element) => !(scrolls || view.isOwn) || !isFarBelow(element)),
    ...beside.filter((element) => !data.length || coversTable(element)),
  ];
  const [more] = [...inside, ...standIns, ...beside];
  return {
    data,
    loading: blocking && describe(blocking),
    loadingMore: more && describe(more),
    blanks: real.filter((row) => !isFilled(row) && row.cells.length > 1),
    isMoving: isMoving(root, rows),
  };
}
