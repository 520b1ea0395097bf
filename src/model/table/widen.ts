// Completes the rows of a grid that draws only the columns in view.
import type { SeenColumn, SeenRow, Snapshot } from '../../in-page/table/reading';
import { withNames } from './criteria';
import type { TableReader } from './reader';

/** What tells a column from the others wherever the grid is scrolled. A name may depend on which others are drawn. */
function columnKeys({ columns, isIndexed }: Snapshot): string[] {
  const paths = columns.map(({ path, place }) => (isIndexed ? String(place) : JSON.stringify(path)));
  return paths.map((path, at) => `${path} ${paths.slice(0, at).filter((other) => other === path).length}`);
}

/** The same row in a later reading. Other columns may change the rows' heights, so their offsets count last. */
function counterpart(
  { index, offset }: SeenRow,
  at: number,
  rows: SeenRow[],
  countBefore: number,
): SeenRow | undefined {
  if (index) return rows.find((row) => row.index === index);
  return rows.length === countBefore ? rows[at] : rows.find((row) => row.offset === offset);
}

/** The same rows with every column. Leaves the grid at its first columns. */
export async function widen(reader: TableReader, start: Snapshot): Promise<Snapshot> {
  if (!start.hasMoreColumns || !(await reader.move('pan', 'start'))) return start;
  const columns = new Map<string, SeenColumn>();
  const cells = start.rows.map(() => new Map<string, string>());
  do {
    const now = await reader.until('scroll across', ({ lacksCells }, { idle }) =>
      lacksCells && idle < reader.shortWait ? 'columns in view are not drawn yet' : undefined,
    );
    const rows = start.rows.map((row, at) => counterpart(row, at, now.rows, start.rows.length));
    columnKeys(now).forEach((key, column) => {
      columns.set(key, { ...(now.columns[column] as SeenColumn), isUndrawn: false });
      rows.forEach((row, at) => row?.texts[column] && cells[at]?.set(key, row.texts[column]));
    });
  } while (await reader.move('pan', 'onward'));
  await reader.move('pan', 'start');

  const inOrder = [...columns].sort(([, a], [, b]) => (start.isIndexed ? a.place - b.place : 0));
  const rows = start.rows.map((row, at) => ({ ...row, texts: inOrder.map(([key]) => cells[at]?.get(key) ?? '') }));
  return {
    ...start,
    columns: withNames(
      inOrder.map(([, column]) => column),
      start.isIndexed,
    ),
    rows,
  };
}
