// Pages or scrolls until a row is rendered.
import { coreOf } from '../../api/core-of';
import { TableError } from '../../errors';
import type { Sheet } from '../../in-page/table/reading';
import { closestRow, conditionsOf, describe, onlyRow } from './criteria';
import type { RowCriteria } from './types';
import { walk } from './walk';
import type { TableReader } from './reader';

export async function reachRow(reader: TableReader, criteria: RowCriteria): Promise<void> {
  const conditions = conditionsOf(criteria);
  const holdsRow = (sheet: Sheet): boolean => !!onlyRow(sheet, conditions, describe(criteria));
  const current = await reader.ready('read');
  if (holdsRow(current)) return;
  let all: Sheet = current;
  const request = { ...reader.request, conditions, description: describe(criteria) };
  const scrolls = reader.settings.scroll ?? current.isVirtual;
  for await (all of walk(reader, current)) {
    if (holdsRow(all) && (!scrolls || (await reader.reveal(request)))) return;
  }

  // The row may be on its way, as after a filter that waits for typing to end.
  const last = await reader.until('read', (now, { idle }) =>
    holdsRow(now) || idle >= reader.settleTime ? undefined : 'no row matches',
  );
  if (holdsRow(last)) return;
  const closest = closestRow(all, conditions);
  throw new TableError(
    `No row matches among the ${all.rows.length} rows of ${coreOf(reader.root).title}.` +
      (closest ? `\n\n  Closest: ${describe(closest)}` : ''),
  );
}
