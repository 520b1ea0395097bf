// The summary's tables as HTML. Mail programs ignore style sheets, so the styles are inline.
import type { CellStatus, Matrix } from './matrix';
import { headlineOf, verdictOf, type Cell, type Row, type Table } from './tables';

/** Gives the address of a result's page. */
type Linker = (result: string) => string;

export const TEXT_STYLE = 'font:14px/1.5 Helvetica,Arial,sans-serif;color:#1f2328';
const COLOURS: Record<CellStatus, string> = {
  passed: '#1a7f37',
  failed: '#cf222e',
  flaky: '#9a6700',
  quarantined: '#bc4c00',
  missing: '#8250df',
  skipped: '#59636e',
};
const VERDICT_COLOURS = { Passed: COLOURS.passed, Incomplete: COLOURS.missing, Failed: COLOURS.failed };
const RULE = 'border-bottom:1px solid #d1d9e0';

export const escape = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

export const headlineHtml = (matrix: Matrix): string =>
  `<h1 style="font-size:20px;color:${VERDICT_COLOURS[verdictOf(matrix)]}">${escape(headlineOf(matrix))}</h1>`;

export const headingHtml = (text: string): string =>
  `<h2 style="font-size:17px;margin:28px 0 4px">${escape(text)}</h2>`;

function cellHtml({ text, status = 'skipped', result }: Cell, link?: Linker): string {
  const weight = status === 'failed' || status === 'missing' ? ';font-weight:bold' : '';
  const content = link && result ? `<a href="${link(result)}" style="color:inherit">${escape(text)}</a>` : escape(text);
  return `<td style="color:${COLOURS[status]}${weight}">${content}</td>`;
}

function rowHtml({ title, cells, details = [] }: Row, link?: Linker): string {
  const below = details.map((text) => `<div style="font-size:12px;color:${COLOURS.skipped}">${escape(text)}</div>`);
  const first = `<td style="overflow-wrap:anywhere">${escape(title)}${below.join('')}</td>`;
  return `<tr valign="top" style="${RULE}">${first}${cells.map((cell) => cellHtml(cell, link)).join('')}</tr>`;
}

export function tableHtml({ heading, header, rows, note }: Table, link?: Linker): string {
  const names = header.cells.map((name) => `<th width="76">${escape(name)}</th>`).join('');
  return [
    heading ? headingHtml(heading) : '',
    '<table width="100%" cellpadding="6" style="border-collapse:collapse">',
    `<tr align="left" style="${RULE}"><th>${header.title}</th>${names}</tr>`,
    ...rows.map((row) => rowHtml(row, link)),
    '</table>',
    note ? `<p>${escape(note)}</p>` : '',
  ].join('\n');
}
