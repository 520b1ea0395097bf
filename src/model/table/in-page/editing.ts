// Finds the field that edits a cell.
import type { Dom } from './dom';
import type { ReadGrid } from './grid';
import type { RowRequest } from './locating';
import type { Matching } from './matching';

export interface Editing {
  editor(this: void, root: Element, request: RowRequest & { column: string }): Element[];
}

export function editing(
  { lineage, outermost, isVisible }: Dom,
  { columnIndex, missCounter }: Matching,
  readGrid: ReadGrid,
): Editing {
  const fields =
    'input:not([type=hidden], [type=button], [type=submit], [readonly]), select, textarea, [role=combobox], [contenteditable]:not([contenteditable=false])';
  const isField = (element: Element): boolean => element.matches(fields) && isVisible(element);

  function focused(): Element {
    let element = document.activeElement ?? document.body;
    while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
    return element;
  }

  /** A pop-up editor lives outside the table, and is drawn over or against its cell. */
  function touches(field: Element, cell: Element): boolean {
    const [a, b] = [field.getBoundingClientRect(), cell.getBoundingClientRect()];
    return a.left < b.right && a.right > b.left && a.top < b.bottom + b.height && a.bottom > b.top - b.height;
  }

  const editor: Editing['editor'] = (root, { selectors, conditions, column }) => {
    const { columns, head, rows } = readGrid(root, selectors);
    if (!rows.length) return [];
    const place = columnIndex(columns, column);
    const focus = focused();
    const around = new Set(lineage(focus));
    const misses = missCounter(columns, conditions);
    // Editing the column that identifies the row changes the row's identity, but the focus stays in it.
    const otherMisses = missCounter(
      columns,
      conditions.filter((condition) => columnIndex(columns, condition.column) !== place),
    );
    const row =
      rows.find(({ texts }) => !misses(texts)) ??
      rows.find(({ texts, parts }) => !otherMisses(texts) && parts.some((part) => around.has(part)));
    const cell = row?.slots[place];
    if (!cell) return [];
    const [inside] = isField(cell) ? [cell] : outermost(cell, isField);
    if (inside) return [inside];
    const isInRow = [...head, ...rows].some(({ parts }) => parts.some((part) => around.has(part)));
    return !isInRow && isField(focus) && touches(focus, cell) ? [focus] : [];
  };

  return { editor };
}
