// Clicks a column's header until the table is in the wanted order.
import { TableError } from '../../errors';
import { findSortControl } from '../../in-page/scripts/table';
import type { Snapshot } from '../../in-page/table/reading';
import { columnIndex, describe, textsOf } from './criteria';
import { derive } from './derive';
import { checkOrder, findDisorder } from './sort-order';
import { sameRows } from './stitch';
import type { Comparator, SortOrder } from './types';
import type { TableReader } from './reader';

/** Ascending, descending and unsorted. */
const STATES = 3;

export async function sortBy(
  reader: TableReader,
  column: string,
  order: SortOrder,
  compare?: Comparator,
): Promise<void> {
  checkOrder(order);
  const goal = 'sort';
  const { next, scroll, timeout } = reader.settings;
  const control = derive(reader.root, `header(${describe(column)})`, findSortControl, { ...reader.request, column });
  const declared = ({ columns }: Snapshot): string | undefined =>
    columns[columnIndex(columns, column, 'header')]?.order;
  const seen = new Set<string>();

  /** Without `ifUnknown`, values whose order cannot be told are an error. */
  function isOrdered(texts: string[], ifUnknown?: boolean): boolean {
    try {
      return !findDisorder(texts, order, compare);
    } catch (error) {
      if (compare || ifUnknown === undefined) throw error;
      return ifUnknown;
    }
  }

  function isSorted(now: Snapshot, clicks: number): boolean {
    if (now.columns.some((other) => other.order)) return declared(now) === order;
    const texts = textsOf(now, column);
    for (const text of texts) seen.add(text);
    // After a click the header may declare its order, and is then believed where the values cannot show it.
    if (!isOrdered(texts, clicks ? undefined : false)) return false;
    if (!next && !scroll && !now.isVirtual) return true;
    // One page of many may be in order by chance, and a page of equal values is in both orders.
    if (new Set(texts).size > 1) return clicks > 0;
    const [first = ''] = texts;
    return clicks === STATES || (clicks > 0 && seen.size > 1 && [...seen].every((text) => isOrdered([first, text])));
  }

  let now = await reader.ready(goal);
  const isUndrawn = ({ columns }: Snapshot): boolean => !!columns[columnIndex(columns, column, 'header')]?.isUndrawn;
  for (let to: 'start' | 'onward' = 'start'; isUndrawn(now) && (await reader.move('pan', to)); to = 'onward') {
    now = await reader.ready(goal);
  }
  for (let clicks = 0; !isSorted(now, clicks); clicks++) {
    if (clicks === STATES) {
      throw new TableError(
        `${String(reader.root)} is not sorted by ${describe(column)} (${order}) after ${STATES} clicks on the header.\n` +
          `The column starts ${describe(textsOf(now, column).slice(0, 5))}. If that is the order you mean, pass \`compare\`.`,
      );
    }
    const before = now;
    await control.click({ timeout });
    now = await reader.until(goal, (after, { idle }) => {
      const hasMoved = after.rows.length > 0 && !sameRows(before.rows, after.rows);
      const texts = textsOf(after, column);
      const isInEitherOrder = isOrdered(texts, true) || isOrdered(texts.toReversed(), true);
      const isCleared = declared(after) !== declared(before) && (declared(after) ?? 'none') === 'none';
      if (hasMoved && (isInEitherOrder || isCleared)) return undefined;
      // The header may change before the rows do, a live update may change the rows first, or they may not change at all.
      const isLate =
        !hasMoved && after.firstRowId === before.firstRowId && declared(after) === order && !isOrdered(texts, false);
      return idle < (isLate ? reader.longWait : reader.settleTime) ? 'the rows may still move' : undefined;
    });
  }
}
