// Reads a table repeatedly, until it is ready or has done what an action asked.
import { coreOf } from '../../api/core-of';
import type { Locator } from '../../api/public-types';
import type { Call } from '../../core/calls/call';
import { runCall } from '../../core/calls/run-call';
import { evaluate, evaluateOnce, type Evaluation } from '../../core/engine/evaluate';
import { NotYet, retry } from '../../core/calls/retry';
import { countOf, panTable, readTable, revealRow, scrollTable, signOfMoreRows } from '../../in-page/scripts/table';
import type { RowRequest } from '../../in-page/table/locating';
import type { ReadRequest, Snapshot } from '../../in-page/table/reading';
import { SelectorWatch } from './selector-watch';
import type { TableSettings } from './settings';
import { sameRows } from './stitch';

/** Milliseconds, counted from the start of the wait at the earliest. */
export interface QuietTimes {
  /** Since the table last showed that it was loading. */
  idle: number;
  /** Since its rows last changed. */
  unchanged: number;
}

/** Returns the reason to keep waiting, or undefined once the wait is over. */
type WaitCondition = (now: Snapshot, quiet: QuietTimes) => string | undefined | Promise<string | undefined>;

const DEFAULT_TIMEOUT_MS = 10_000;

function query(locator: Locator, fn: Evaluation['fn'], arg?: unknown, all?: boolean): Evaluation {
  return { fn, arg, subject: { steps: coreOf(locator).steps, all }, repeatable: true };
}

export class TableReader {
  readonly request: ReadRequest;
  readonly settleTime: number;
  /** How long to wait for a change that is unlikely to come. */
  readonly shortWait: number;
  /** How long to wait for a change that is almost sure to come. */
  readonly longWait: number;
  private readonly selectors: SelectorWatch;

  constructor(
    readonly root: Locator,
    readonly settings: TableSettings,
  ) {
    this.selectors = new SelectorWatch(coreOf(root), settings.selectors);
    this.request = { selectors: this.selectors.current, scrolls: !!settings.scroll };
    this.settleTime = settings.settleTime;
    this.shortWait = this.settleTime / 5;
    this.longWait = this.settleTime * 4;
  }

  /** One reading, unless the table is absent or loading. */
  async read(call: Call, since?: number): Promise<Snapshot | NotYet> {
    const { loading } = this.settings;
    if (loading && (await this.inspect(loading.visible(), countOf))) {
      return new NotYet(`it is loading: ${coreOf(loading).title}`);
    }
    const answer = await evaluateOnce(call, query(this.root, readTable, { ...this.request, since }));
    if (answer instanceof NotYet) return answer;
    const now = answer.value as Snapshot;
    return now.loading ? new NotYet(`it is loading: ${now.loading}`) : now;
  }

  /** Runs `read` in the page with whatever `locator` matches now. */
  inspect<T>(locator: Locator, read: (elements: Element[]) => T): Promise<T> {
    return this.run('read', (call) => evaluate(call, query(locator, read, undefined, true)));
  }

  /** What on the page shows that the table has more than the rows `seen`, if anything does. */
  signOfMoreRows(seen: number): Promise<string | undefined> {
    return this.run('read', (call) => evaluate(call, query(this.root, signOfMoreRows, { seen })));
  }

  /** Resolves to whether the row is drawn. */
  reveal(row: RowRequest): Promise<boolean> {
    return this.run('scroll', (call) => evaluate(call, query(this.root, revealRow, row)));
  }

  /** Scrolls down, or with `pan` sideways. Resolves to whether it could. */
  move(how: 'scroll' | 'pan', to: 'start' | 'onward', since?: number): Promise<boolean> {
    const script = how === 'pan' ? panTable : scrollTable;
    return this.run('scroll', (call) => evaluate(call, query(this.root, script, { ...this.request, since, to })));
  }

  /** A table that is empty and does not say so may be about to get its rows. */
  ready(goal: string): Promise<Snapshot> {
    const condition: WaitCondition = ({ rows, hasNote }, { idle }) =>
      rows.length || hasNote || idle >= this.settleTime ? undefined : 'it has no rows';
    return this.until(goal, condition, { longest: this.settleTime });
  }

  /** Reads the table until `condition` gives no reason to wait. `longest` is the longest quiet time that it may ask for. */
  until(goal: string, condition: WaitCondition, { since = 0, longest = this.longWait } = {}): Promise<Snapshot> {
    let [loadedAt, changedAt] = [performance.now(), performance.now()];
    let last: Snapshot | undefined;
    const attempt = async (call: Call): Promise<Snapshot | NotYet> => {
      const askedAt = performance.now();
      const now = await this.read(call, since);
      if (now instanceof NotYet) {
        loadedAt = changedAt = performance.now();
        return now;
      }
      if (last && (last.firstRowId !== now.firstRowId || !sameRows(last.rows, now.rows))) changedAt = performance.now();
      last = now;
      const quiet = { idle: Math.max(0, askedAt - loadedAt), unchanged: askedAt - changedAt };
      const reason =
        now.isUnsettled && quiet.idle < this.settleTime ? 'its rows are moving' : await condition(now, quiet);
      return reason ? new NotYet(reason) : now;
    };
    return this.selectors.around(() => this.run(goal, (call) => retry(call, () => attempt(call)), longest));
  }

  private run<T>(goal: string, body: (call: Call) => Promise<T>, longest = 0): Promise<T> {
    const { root, settings } = this;
    const usual = coreOf(root).page.timeoutFor('action') || DEFAULT_TIMEOUT_MS;
    const timeout = settings.timeout ?? Math.max(usual, longest + this.settleTime);
    return runCall(
      coreOf(root).page,
      { title: `${goal} ${coreOf(root).title}`, kind: 'read', locator: coreOf(root), timeout, isInner: true },
      body,
    );
  }
}
