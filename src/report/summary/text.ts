// The summary as plain text, for the terminal and for mail programs that show no HTML.
import type { Matrix } from './matrix';
import { headlineOf, tablesOf, type Table } from './tables';

const TERMINAL_ROWS = 10;

/** The title comes last, since it is the only part that may be long. Its details stand below it. */
export function tableText({ heading, header, rows, note }: Table): string {
  const widths = header.cells.map((name, at) =>
    Math.max(name.length, ...rows.map(({ cells }) => cells[at]?.text.length ?? 0)),
  );
  const line = (cells: string[], title: string): string =>
    `  ${[...widths.map((width, at) => (cells[at] ?? '').padEnd(width)), title].join('  ')}`;
  const body = rows.flatMap(({ title, cells, details = [] }) => [
    line(
      cells.map(({ text }) => text),
      title,
    ),
    ...details.map((text) => line([], `  ${text}`)),
  ]);
  return [heading, line(header.cells, header.title), ...body, note].filter(Boolean).join('\n');
}

/** The verdict comes last, where it stays visible in the terminal. */
export function shortSummary(matrix: Matrix): string {
  const tables = tablesOf(matrix, ['one browser', 'failed', 'flaky', 'quarantined'], TERMINAL_ROWS);
  const totalsLast = tables.sort((a, b) => Number(a.kind === 'totals') - Number(b.kind === 'totals'));
  return [...totalsLast.map(tableText), headlineOf(matrix)].join('\n\n');
}
