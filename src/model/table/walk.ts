// Goes through every row of a table: each page from the first, and each page from the top.
import { coreOf } from '../../api/core-of';
import { notice } from '../../base/notice';
import { TableError } from '../../errors';
import type { SeenRow, Sheet, Snapshot } from '../../in-page/table/reading';
import { Pager } from './paging';
import { scrollThrough } from './scrolling';
import { startsWith } from './stitch';
import type { TableReader } from './reader';
import { widen } from './widen';

function checkLimit({ root, settings: { maxRows } }: TableReader, count: number): void {
  if (count <= maxRows) return;
  throw new TableError(
    `${String(root)} has more than ${maxRows} rows, which is the limit for a walk. It may be endless.\n` +
      'Filter the table first, or raise the `maxRows` option.',
  );
}

/** A table of one page may have no pager, so a `next` that matches nothing is an error only if the page shows more. */
async function reportUnmatched(reader: TableReader, { control }: Pager, count: number): Promise<void> {
  const said = `\`next\` is ${coreOf(control).title}, which matched nothing, so only one page of ${coreOf(reader.root).title} was read`;
  const sign = await reader.signOfMoreRows(count);
  if (sign)
    throw new TableError(
      `${said}. It has ${count} rows, but ${sign} shows that there are more.\n` +
        'Correct `next`. If this is the last page, go to the first or pass `previous`.',
    );
  notice(`${said}. If the table has more pages, correct \`next\`.`);
}

async function firstPage(reader: TableReader, current: Snapshot): Promise<Snapshot> {
  const back = await Pager.backwards(reader);
  for (let passed = 0; current.rows.length; checkLimit(reader, passed)) {
    const earlier = (await back?.turn())?.page;
    if (!earlier) break;
    current = earlier;
    passed += current.rows.length;
  }
  return current;
}

/** Yields all the rows met so far, each time the table shows others. */
export async function* walk(reader: TableReader, current: Snapshot): AsyncGenerator<Sheet> {
  const { next, scroll } = reader.settings;
  const onward = next && new Pager(reader, next, 'next');
  let all: SeenRow[] = [];
  let latest: SeenRow[] = [];
  let page: Snapshot | undefined = await firstPage(reader, current);
  while (page) {
    const [done, earlier] = [all, latest];
    const add = ({ columns, rows }: Sheet): Sheet => {
      // "Load more" keeps the rows that it had and adds to them.
      const kept = rows.length > earlier.length && startsWith(rows, earlier) ? earlier.length : 0;
      latest = rows;
      all = [...done.slice(0, done.length - kept), ...rows];
      checkLimit(reader, all.length);
      return { columns, rows: all };
    };
    const scrolls: boolean = (scroll ?? page.isVirtual) && page.rows.length > 0;
    for await (const sheet of scrolls ? scrollThrough(reader, page) : [await widen(reader, page)]) yield add(sheet);
    if (!onward || !latest.length) return;
    const turn = await onward.turn();
    // A page may have got more rows after it was first read.
    if (!scrolls && turn.left && turn.left.rows.length > latest.length) {
      const sheet = add(await widen(reader, turn.left));
      if (!turn.page) yield sheet;
    }
    page = turn.page;
  }
  if (onward && !onward.hasMatched) await reportUnmatched(reader, onward, all.length);
}
