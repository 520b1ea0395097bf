// Scrolls through a feed or a virtual list.
import type { Sheet, Snapshot } from '../../in-page/table/reading';
import { stitch } from './stitch';
import type { TableReader } from './reader';
import { widen } from './widen';

const OVERLAP = 20;

function hasGrown(before: Snapshot, now: Snapshot): boolean {
  const [was, is] = [before.rows.at(-1), now.rows.at(-1)];
  return now.extent > before.extent || (is?.offset ?? -1) > (was?.offset ?? -1) || (is?.index ?? 0) > (was?.index ?? 0);
}

function drawn(reader: TableReader, since?: number, delay = 0): Promise<Snapshot> {
  return reader.until(
    'scroll',
    ({ hasGap, rows }, { idle }) => {
      if ((hasGap || !rows.length) && idle < reader.longWait) return 'a stretch in view has no rows yet';
      return idle < delay ? 'the rows may still change' : undefined;
    },
    { since },
  );
}

/** A page does not say that a feed has ended, so wait a while and see whether more rows come. */
function moreOrEnd(reader: TableReader, before: Snapshot, since?: number): Promise<Snapshot> {
  const patience =
    reader.settings.next || (before.isVirtual && before.isCounted) ? reader.shortWait : reader.settleTime;
  let lastSign = 0;
  return reader.until(
    'reach the end of',
    (now, { idle }) => {
      if (hasGrown(before, now)) return undefined;
      lastSign = now.loadingMore ? idle : Math.min(lastSign, idle);
      if (now.loadingMore) return `it still shows ${now.loadingMore}`;
      return idle - lastSign < patience ? 'more rows may come' : undefined;
    },
    { since },
  );
}

/** Yields all the rows met so far, after each step from the top. */
export async function* scrollThrough(reader: TableReader, start: Snapshot): AsyncGenerator<Sheet> {
  let now = (await reader.move('scroll', 'start')) ? await drawn(reader, 0, reader.shortWait) : start;
  let sheet: Sheet = await widen(reader, now);
  let { rows } = sheet;
  yield sheet;
  // A spinner that comes and goes at the end looks like growth each time, so stop after four steps without a new row.
  for (let emptySteps = 0; emptySteps < 4;) {
    const [before, count, since] = [now, rows.length, rows.at(-OVERLAP)?.offset];
    const moved = await reader.move('scroll', 'onward', since);
    now = await (moved ? drawn(reader, since) : moreOrEnd(reader, before, since));
    sheet = await widen(reader, now);
    rows = stitch(rows, sheet.rows);
    yield { columns: sheet.columns, rows };
    if (rows.length > count) emptySteps = 0;
    else if (!moved && !hasGrown(before, now)) return;
    else if (!moved) emptySteps++;
  }
}
