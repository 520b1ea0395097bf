// Pages or scrolls until a row is rendered.
import { coreOf } from '../../api/core-of';
import { TableError } from '../../errors';
import type { Sheet } from '../../in-page/table/reading';
import { closestRow, conditionsOf, describe, onlyRow } from './criteria';
import type { RowCriteria } from './types';
import { walk } from './walk';
import type { Watch } from './watch';

export async function reachRow(watch: Watch, criteria: RowCriteria): Promise<void> {
  const conditions = conditionsOf(criteria);
  const holdsRow = (sheet: Sheet): boolean => !!onlyRow(sheet, conditions, describe(criteria));
  const current = await watch.ready('read');
  if (holdsRow(current)) return;
  let all: Sheet = current;
  const request = { ...watch.request, conditions, description: describe(criteria) };
  const scrolls = watch.settings.scroll ?? current.isVirtual;
  for await (all of walk(watch, current)) {
    if (holdsRow(all) && (!scrolls || (await watch.reveal(request)))) return;
  }

  // The row may be on its way, as after a filter that waits for typing to end.
  const last = await watch.until('read', (now, { idle }) =>
    holdsRow(now) || idle >= watch.settleTime ? undefined : 'no row matches',
  );
  if (holdsRow(last)) return;
  const closest = closestRow(all, conditions);
  throw new TableError(
    `No row matches among the ${all.rows.length} rows of ${coreOf(watch.root).title}.` +
      (closest ? `\n\n  Closest: ${describe(closest)}` : ''),
  );
}
