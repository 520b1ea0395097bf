// The elements behind a table's lazy locators.
import { findActivity } from './activity';
import { cellText, isVisible, nextFrame, outermost } from './dom';
import { readGrid } from './grid';
import { headerText } from './header-text';
import { matching, type Condition } from './matching';
import type { ReadRequest } from './reading';
import { findView } from './viewport';

export interface RowRequest extends ReadRequest {
  conditions: Condition[];
  /** The criteria as the user wrote them. */
  description: string;
  /** With it the answer is this cell; without it, the row. */
  column?: string;
}

/**
 * Slotted content is not inside the cell in the DOM, so a locator would miss it. Return the element that holds that
 * content.
 */
function contentOf(cell: Element): Element {
  const slots = [...cell.querySelectorAll('slot')].filter((slot) => slot.assignedNodes().length);
  const shown = slots.flatMap((slot) => slot.assignedNodes({ flatten: true }));
  const [only, ...others] = shown.filter((node) => node.nodeType === 1 || node.nodeValue?.trim());
  const holder = only?.nodeType === 1 && !others.length ? (only as Element) : only?.parentElement;
  return holder && cellText(holder) === cellText(cell) ? holder : cell;
}

export function findRow(root: Element, { selectors, scrolls, conditions, description, column }: RowRequest): Element[] {
  const { columnIndex, missCounter } = matching();
  const grid = readGrid(root, selectors);
  const { data, loading, isMoving } = findActivity(root, grid, findView(root, grid), scrolls);
  let matches, place;
  try {
    const misses = missCounter(grid.columns, conditions);
    place = column === undefined ? undefined : columnIndex(grid.columns, column);
    matches = data.filter(({ texts }) => !misses(texts));
  } catch (error) {
    // A table's columns may arrive with its rows.
    if (loading || (!data.length && !grid.head.length)) return [];
    throw error;
  }
  const [match, ...others] = matches;
  if (!match || (others.length && (loading || isMoving))) return [];
  if (others.length) {
    const shown = matches.slice(0, 5).map(({ texts }) => `\n    ${texts.join(' | ')}`);
    throw new Error(
      `Ambiguous row: ${matches.length} rows match ${description}. Add a column that tells them apart.${shown.join('')}`,
    );
  }
  if (place !== undefined) return [match.slots[place] ?? []].flat().map(contentOf);
  const size = (part: Element): number => match.cells.filter((cell) => part.contains(cell)).length;
  return match.parts.sort((a, b) => size(b) - size(a)).slice(0, 1);
}

/** Scrolls the row into view, if it is drawn. A virtual list may drop a row that it drew ahead of the view. */
export async function revealRow(root: Element, request: RowRequest): Promise<boolean> {
  const [row] = findRow(root, request);
  row?.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  await nextFrame(root);
  return !!row;
}

// The middle of a header may be a filter field or a menu, so aim at its own button, its sort button or its label.
export function findSortControl(root: Element, { selectors, column }: ReadRequest & { column: string }): Element[] {
  const { columns } = readGrid(root, selectors);
  const header = columns.length ? columns[matching().columnIndex(columns, column, 'header')]?.header : undefined;
  if (!header) return [];
  const label = headerText(header);
  const buttons = outermost(header, (element) => element.matches('button, a, [role=button]')).filter(isVisible);
  const holdsLabel = (element: Element): boolean =>
    [...element.childNodes].some(({ nodeType, nodeValue }) => nodeType === 3 && !!nodeValue?.trim()) &&
    isVisible(element) &&
    !!headerText(element) &&
    label.startsWith(headerText(element));
  const [text] = outermost(header, holdsLabel);
  // Element Plus's button holds an arrow for each direction, and a click in its middle can reach only one of them.
  const isClickable =
    getComputedStyle(text ?? header).cursor === 'pointer' && getComputedStyle(header).cursor === 'pointer';
  const target =
    buttons.find((button) => headerText(button) === label) ??
    buttons.find(
      (button) =>
        !(isClickable && button.childElementCount > 1) &&
        /sort/i.test(['aria-label', 'title', 'class'].map((name) => button.getAttribute(name)).join()),
    ) ??
    text;
  return [target ?? header];
}
