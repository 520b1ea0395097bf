// Turns a table's pages, and knows when the new page has arrived.
import { coreOf } from '../../api/core-of';
import type { Locator } from '../../api/public-types';
import { backControl, controlState, countOf } from '../../in-page/scripts/table';
import type { ControlState } from '../../in-page/table/pager';
import type { Snapshot } from '../../in-page/table/reading';
import { derive } from './derive';
import { sameRows, startsWith } from './stitch';
import type { TableReader } from './reader';

function isAnotherPage({ rows: before }: Snapshot, { rows }: Snapshot): boolean {
  return rows.length > 0 && (rows.length !== before.length || !startsWith(rows, before));
}

export class Pager {
  /** A link that has become plain text is disabled. */
  private wasLink = false;
  /** Whether the control's locator has ever matched an element. */
  hasMatched = false;

  constructor(
    private readonly reader: TableReader,
    readonly control: Locator,
    private readonly direction: 'next' | 'previous',
    /** A control that we found ourselves may do nothing on the first page without being disabled. */
    private readonly isGuess = false,
  ) {}

  static async backwards(reader: TableReader): Promise<Pager | undefined> {
    const { next, previous } = reader.settings;
    if (previous) return new Pager(reader, previous, 'previous');
    if (!next) return undefined;
    // The last page may have no "next", and the first no "previous".
    const control = (await reader.inspect(next, countOf))
      ? derive(next, 'previousPage()', backControl, 'next')
      : derive(reader.root, 'previousPage()', backControl, 'table');
    return new Pager(reader, control, 'previous', true);
  }

  /** Resolves to the page as it was left, and to the new page if there is one. */
  async turn(): Promise<{ left?: Snapshot; page?: Snapshot }> {
    let state = await this.state();
    // bootstrap-table's pager goes round: "Previous" leads from the first page to the last, and "Next" back again.
    if (this.direction === 'previous' && state.page === 1) return {};
    if (!state.isUsable && this.isGuess) return {};
    // Pagers are often disabled or redrawn for a moment after the rows arrive.
    const left = await this.reader.until('look for another page of', async (_now, { idle }) => {
      if (!state.isUsable) state = await this.state();
      return state.isUsable || idle >= this.reader.shortWait ? undefined : 'the pager may still change';
    });
    if (!state.isUsable) return { left };
    await this.control.click({ timeout: this.reader.settings.timeout });
    const page = await this.arrival(left, state.context);
    const wentRound = this.direction === 'next' && (state.page ?? 0) > 1 && (await this.state()).page === 1;
    return wentRound ? { left } : { left, page };
  }

  private async arrival(before: Snapshot, context: string): Promise<Snapshot | undefined> {
    const { reader, isGuess } = this;
    let hasTurned = true;
    const page = await reader.until('turn the page of', async (now, { idle, unchanged }) => {
      if (isAnotherPage(before, now)) return undefined;
      if (!now.rows.length)
        return idle >= (now.hasNote ? reader.settleTime : reader.longWait) ? undefined : 'the table is empty';
      // Two pages may read the same, so look for other signs.
      const wasRedrawn = now.firstRowId !== before.firstRowId || !sameRows(before.rows, now.rows);
      const pagerMoved = (await this.state()).context !== context;
      if (wasRedrawn && unchanged >= reader.settleTime) return undefined;
      if (pagerMoved && idle >= reader.longWait) return undefined;
      if (isGuess && !pagerMoved && idle >= reader.settleTime) return void (hasTurned = false);
      return `the rows stayed the same after a click on ${coreOf(this.control).title}. If it is disabled, make the locator match it only while enabled`;
    });
    return hasTurned ? page : undefined;
  }

  private async state(): Promise<ControlState> {
    const state = await this.reader.inspect(this.control, controlState);
    this.hasMatched ||= !!state.context;
    this.wasLink ||= state.isLink;
    return { ...state, isUsable: state.isUsable && state.isLink === this.wasLink };
  }
}
