// Finds a table's rows and cells, and tells header rows from body rows.
import { children, isRemoved, lineage, outermost, parent } from './dom';
import { headerText } from './header-text';
import { areAligned, span } from './layout';

/** CSS selectors for a grid that has neither table elements nor ARIA roles. */
export interface TableSelectors {
  /** Each header cell. */
  header?: string;
  /** Each row. */
  row?: string;
  /** Each cell of a row. Default: the row's children. */
  cell?: string;
}

export interface Line {
  /** More than one element where pinned columns are drawn apart from the rest. */
  parts: [Element, ...Element[]];
  cells: Element[];
  /** Its `aria-rowindex`, or 0. */
  index: number;
}

const anyRow = 'tr, [role=row]';
const anyCell = 'td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]';
const top = ({ cells }: Line): number => cells[0]?.getBoundingClientRect().top ?? 0;
const tableOf = ({ parts: [row] }: Line): Element | null =>
  row.closest(row.localName === 'tr' ? 'table' : '[role=table], [role=grid], [role=treegrid]');

function collect(root: Element, selectors: TableSelectors, skip: (element: Element) => boolean): Line[] {
  const { row = anyRow, cell = anyCell, header } = selectors;
  const isHeader = (element: Element): boolean => !!header && element.matches(header);
  const isCell = (element: Element): boolean => element.matches(cell) || isHeader(element);
  const isRow = (element: Element): boolean =>
    element.matches(row) || children(element).some((child) => isHeader(child) || child.matches('[role=columnheader]'));
  return outermost(root, isRow, skip).map((element) => {
    const cells = outermost(element, isCell);
    const usesChildren = !cells.length && selectors.row && !selectors.cell;
    return {
      parts: [element],
      cells: usesChildren ? outermost(element, () => true) : cells,
      index: Number(element.getAttribute('aria-rowindex')),
    };
  });
}

function isHeading({ parts, cells }: Line, { header }: TableSelectors): boolean {
  if (header) return cells.some((cell) => cell.matches(header));
  if (parent(parts[0])?.localName === 'thead') return true;
  if (cells.some((cell) => cell.matches('[role=columnheader], th[scope=col]'))) return true;
  const [corner, ...others] = cells;
  const isTitle = (cell?: Element): boolean => !!cell?.matches('th:not([scope=row], [role=rowheader])');
  return others.every(isTitle) && (isTitle(corner) || (others.length > 0 && !corner?.textContent.trim()));
}

/** Old pages make a header of plain cells in bold. */
function isBold(line?: Line): boolean {
  const weight = (cell: Element): number => Number(getComputedStyle(cell.firstElementChild ?? cell).fontWeight);
  return !!line?.cells.every((cell) => weight(cell) >= 600);
}

/** A row of filter fields that an ARIA grid keeps in its header's container. */
function isFilterRow(line: Line, header: Line, last: Line): boolean {
  const isWithHeader = ({ parts }: Line): boolean => parts.some((part) => parent(part) === parent(header.parts[0]));
  if (line.parts[0].localName === 'tr' || !isWithHeader(line)) return false;
  const fields = line.parts.flatMap((part) => [...part.querySelectorAll('input, select')]);
  const mayBeData =
    line === last
      ? !parent(line.parts[0])?.matches('[role=rowgroup], [role=presentation], [role=none]')
      : isWithHeader(last);
  return !mayBeData && fields.length > 0 && line.cells.every((cell) => !headerText(cell));
}

/** Joins the pieces of one row: those with one `aria-rowindex`, or level with each other in separate tables. */
function join(lines: Line[]): Line[] {
  const isSplit = new Set(lines.map(tableOf)).size > 1;
  const byPlace = new Map<string, Line>();
  return lines.filter((line) => {
    if (!line.index && !isSplit) return true;
    const place = line.index ? `index ${line.index}` : `top ${Math.round(top(line))}`;
    const first = byPlace.get(place);
    if (!first || parent(first.parts[0]) === parent(line.parts[0])) return byPlace.set(place, line);
    first.parts.push(...line.parts);
    first.cells.push(...line.cells);
    return false;
  });
}

function inDrawnOrder(lines: Line[]): Line[] {
  if (lines.every(({ index }) => index)) return lines.sort((a, b) => a.index - b.index);
  const isPlaced = lines.some(({ parts }) => {
    const styles = [parts[0], parent(parts[0]) ?? parts[0]].map((element) => getComputedStyle(element));
    return styles.some((style) => style.position === 'absolute' || style.transform !== 'none' || style.order !== '0');
  });
  if (!isPlaced) return lines;
  const placed = lines.map((line) => ({ line, top: top(line) }));
  return placed.sort((a, b) => a.top - b.top).map(({ line }) => line);
}

/** A scrolling table often repeats its header, flattened, to keep the widths of the columns in step. */
function withoutCopies(head: Line[]): Line[] {
  const label = (line: Line): string => line.cells.map((cell) => headerText(cell)).join('\n');
  return head.filter((line) => !head.some((other) => other !== line && isOriginal(other, line)));

  function isOriginal(other: Line, line: Line): boolean {
    return tableOf(other) !== tableOf(line) && head.indexOf(other) < head.indexOf(line) && label(other) === label(line);
  }
}

/** Ant Design's virtual table has a real header over plain `div`s, which only their places show to be cells. */
function rowsWithoutRoles(root: Element, head: Line[]): Line[] {
  const headers = head.flatMap(({ cells }) => cells.filter((cell) => span(cell, 'colspan') === 1));
  if (headers.length < 2) return [];
  const boxes = headers.map((header) => header.getBoundingClientRect());
  const isCell = (cell: Element): boolean => boxes.some((box) => areAligned(box, cell.getBoundingClientRect()));
  const isRow = (row: Element): boolean => children(row).length === headers.length && children(row).every(isCell);
  const rows = outermost(root, isRow, (element) => element.matches(`table, ${anyRow}`) || isRemoved(element));
  const aroundHeader = new Set(lineage(headers[0] as Element));
  return rows.flatMap((row) => (aroundHeader.has(row) ? [] : { parts: [row], cells: children(row), index: 0 }));
}

export function findLines(
  root: Element,
  selectors: TableSelectors,
  omitted?: Set<Element>,
): { head: Line[]; body: Line[] } {
  const isLeftOut = (element: Element): boolean =>
    omitted?.has(element) ||
    element.matches('tfoot, caption') ||
    isRemoved(element) ||
    getComputedStyle(element).visibility === 'collapse';
  const found = collect(root, selectors, isLeftOut).filter(({ cells }) => cells.length);
  // Grids keep invisible copies of their header, to measure the columns or to hold a place under a floating one.
  const painted = found.filter(({ cells }) => cells.some((cell) => getComputedStyle(cell).visibility === 'visible'));
  const lines = painted.length ? painted : found;
  const headings = new Set(lines.filter((line) => isHeading(line, selectors)));
  let body = lines.filter((line) => !headings.has(line));
  const [first, last] = [body[0], body[body.length - 1]];

  // A heading among the data is a repeat or a section's title, unless it starts a table of its own.
  const opening = new Set(first ? lines.slice(0, lines.indexOf(first)) : lines);
  // Element Plus's virtual table writes each header after its rows.
  const isLate = ![...headings].some((line) => opening.has(line) || line.parts[0].localName === 'tr');
  let head = [...headings].filter(
    (line) =>
      isLate ||
      opening.has(line) ||
      line.index ||
      (first && tableOf(line) !== tableOf(first) && top(line) < top(first)),
  );
  const titled = new Set([...headings].map(tableOf));
  body = join(body);
  const tables = new Set(body.map(tableOf).filter((table) => table && titled.has(table)));
  if (tables.size > 1) throw new Error(`The locator holds ${tables.size} tables. Point it at one of them.`);

  if (!head.length) {
    // On a narrow screen the header may be hidden and still name the columns.
    head = collect(root, selectors, (element) => element.matches('tfoot')).filter((line) => isHeading(line, selectors));
  }
  if (!first && !selectors.row) body = rowsWithoutRoles(root, head);
  if (!head.length && first && isBold(first) && !isBold(body[1])) head = body.splice(0, 1);
  const lowest = head[head.length - 1];
  if (lowest && first && last && isFilterRow(first, lowest, last)) body.shift();
  head = join(withoutCopies(head));
  // One cell across the table, under the header's other rows, is a title or a filter.
  if (head.at(-1)?.cells.length === 1 && head.some(({ cells }) => cells.length > 1)) head.pop();
  return { head: inDrawnOrder(head), body: inDrawnOrder(body) };
}
