import type { ExpectMatcherState as State, MatcherReturnType } from '@playwright/test';
import { coreOf } from '../../api/core-of';
import { wrap } from '../../api/wrappers';
import { TableError } from '../../errors';
import { assert, type Assertion } from '../../expect/assertion';
import type { WaitOptions } from '../../core/calls/run-call';
import { NotYet, retry } from '../../core/calls/retry';
import { readers, type Table } from './table';
import type { Comparator, RowCriteria, SortOptions, SortOrder } from './types';
import { containsRow, hasRows, isSortedBy, type Judge } from './verdicts';

// Users load this file's declarations, so they must not import those of `assertion`, which name our classes.
type Result = Promise<MatcherReturnType>;

async function assertTable(table: Table, judge: Judge, assertion: Omit<Assertion, 'subject'>): Result {
  const { name, state } = assertion;
  const reader = readers.get(table);
  if (!reader) throw new TableError(`${name}() takes a Table. Wrap a locator as \`new Table(locator)\`.`);
  return assert({ ...assertion, subject: wrap.locator(coreOf(reader.root)) }, (call) =>
    retry(call, async () => {
      const now = await reader.read(call);
      if (now instanceof NotYet) return now;
      const { pass, expected, received, details = [] } = judge(now);
      if (pass !== state.isNot) return undefined;
      return new NotYet('mismatch', {
        details: [['Expected', state.isNot ? `not ${expected}` : expected], ['Received', received], ...details],
      });
    }),
  );
}

/** Call these on `expect(table)`. They retry, and none passes while the table is loading, even with `.not`. */
export const tableMatchers = {
  /**
   * The rendered rows are exactly these, in this order. Columns that you leave out are not compared. Pass a number to
   * check only how many rows there are.
   */
  toHaveRows(this: State, table: Table, rows: RowCriteria[] | number, options?: WaitOptions): Result {
    return assertTable(table, hasRows(rows), { state: this, name: 'toHaveRows', options });
  },

  /** At least one rendered row matches. */
  toContainRow(this: State, table: Table, row: RowCriteria, options?: WaitOptions): Result {
    return assertTable(table, containsRow(row), { state: this, name: 'toContainRow', options });
  },

  /** The rendered rows are in order, as text, numbers, money or dates, or as a comparator says. */
  toBeSortedBy(
    this: State,
    table: Table,
    column: string,
    order: SortOrder = 'asc',
    how: Comparator | (SortOptions & WaitOptions) = {},
  ): Result {
    const options = typeof how === 'function' ? { compare: how } : how;
    const assertion = { state: this, name: 'toBeSortedBy', options: options as WaitOptions, accepts: ['compare'] };
    return assertTable(table, isSortedBy(column, order, options.compare), assertion);
  },
};
