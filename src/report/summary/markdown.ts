import type { CellStatus, Matrix } from './matrix';
import { habitTables, headlineOf, tablesOf, type Cell, type Table } from './tables';

const SIGNS: Record<CellStatus, string> = {
  failed: '❌',
  flaky: '⚠️',
  quarantined: '🚧',
  missing: '❓',
  passed: '✅',
  skipped: '⏭️',
};
const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

/** Keeps text from becoming a tag, a cell, emphasis, a formula, an emoji or a link. */
export const escape = (text: string): string =>
  text.replace(
    /[<>&]|[\\`*_~[\]|$]|:(?=\/\/|[\w+-]{1,40}:)|(?<=www)\./gi,
    (sign) => ENTITIES[sign] ?? (/[:.\\]/.test(sign) ? `&#${sign.charCodeAt(0)};` : `\\${sign}`),
  );

const cell = ({ text, status }: Cell): string =>
  status && text === status ? `${SIGNS[status]} ${text}` : escape(text);

const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;

function table({ heading, header, rows, note }: Table): string[] {
  const names = [header.title, ...header.cells, ...(header.details ? [header.details] : [])];
  const body = rows.map(({ title, cells, details = [] }) =>
    line([escape(title), ...cells.map(cell), ...(header.details ? [details.map(escape).join('; ')] : [])]),
  );
  const lines = [line(names.map(escape)), line(names.map(() => '---')), ...body];
  return [...(heading ? [`## ${heading}`] : []), lines.join('\n'), ...(note ? [note] : [])];
}

export function summaryMarkdown(matrix: Matrix): string {
  return `${[`# ${escape(headlineOf(matrix))}`, ...[...tablesOf(matrix), ...habitTables(matrix)].flatMap(table)].join('\n\n')}\n`;
}
