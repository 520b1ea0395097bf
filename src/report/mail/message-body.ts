// The message as HTML and as plain text. Mail programs ignore style sheets, so the styles are inline.
import { escape, headingHtml, headlineHtml, tableHtml, TEXT_STYLE } from '../summary/html';
import type { Matrix } from '../summary/matrix';
import { habitTables, headlineOf, oneLine, overlapNote, tablesOf, type Table } from '../summary/tables';
import { tableText } from '../summary/text';
import type { ListedTest, RunSummary, Section } from './run-summary';

export interface ReportNote {
  text: string;
  url?: string;
}

const CODE =
  'margin:0;padding:10px;background:#f6f8fa;border-radius:6px;font:12px/1.5 Menlo,Consolas,monospace;' +
  'white-space:pre-wrap;overflow-wrap:anywhere';

const HABITS_LISTED = 10;

const more = (omitted: number): string => `${omitted} more in the report.`;

/** Sorts the summary's tables by their place in the mail: problems before the full errors, and the rest after. */
function placeTables(matrix: Matrix): Record<'totals' | 'before' | 'after', Table[]> {
  const tables = tablesOf(matrix).filter(({ kind }) => kind !== 'errors');
  const placeOf = ({ kind }: Table): string =>
    kind === 'totals' ? kind : kind === 'passed' || kind === 'skipped' ? 'after' : 'before';
  const at = (place: string): Table[] => tables.filter((table) => placeOf(table) === place);
  return { totals: at('totals'), before: at('before'), after: [...at('after'), ...habitTables(matrix, HABITS_LISTED)] };
}

function testHtml({ name, error, screenshot }: ListedTest): string {
  const picture = screenshot
    ? `<img src="cid:${screenshot.cid}" alt="The page when the test failed" width="560" ` +
      'style="max-width:100%;margin-top:8px;border:1px solid #d1d9e0">'
    : '';
  return `<h3 style="font-size:14px;margin:20px 0 6px">${escape(name)}</h3><pre style="${CODE}">${escape(error)}</pre>${picture}`;
}

function sectionHtml({ heading, tests, omitted }: Section): string {
  const rest = omitted ? `<p>${more(omitted)}</p>` : '';
  return `${headingHtml(heading)}${tests.map(testHtml).join('\n')}${rest}`;
}

export function htmlBody({ matrix, sections }: RunSummary, report: ReportNote): string {
  const link = report.url ? ` <a href="${escape(report.url)}">${escape(report.url)}</a>` : '';
  const { totals, before, after } = placeTables(matrix);
  return [
    '<!doctype html><meta charset="utf-8">',
    `<div style="max-width:720px;${TEXT_STYLE}">`,
    headlineHtml(matrix),
    ...totals.map((table) => tableHtml(table)),
    `<p>${escape(report.text)}${link}</p>`,
    ...before.map((table) => tableHtml(table)),
    ...sections.map(sectionHtml),
    ...after.map((table) => tableHtml(table)),
    '</div>',
  ].join('\n');
}

function totalsText({ name, counts, gap }: Matrix['columns'][number]): string {
  const figures = (['passed', 'failed', 'flaky', 'skipped'] as const).map((status) => `${counts[status]} ${status}`);
  if (counts.quarantined) figures.push(`${counts.quarantined} quarantined`);
  return `${oneLine(name)}: ${figures.join(', ')}${gap ? `; missing: ${gap.reason}` : ''}`;
}

export function textBody({ matrix, sections }: RunSummary, report: ReportNote): string {
  const { before, after } = placeTables(matrix);
  const paragraphs = [
    headlineOf(matrix),
    matrix.columns.map(totalsText).join('\n'),
    overlapNote(matrix),
    `${report.text} ${report.url ?? ''}`.trim(),
    ...before.map(tableText),
    ...sections.flatMap(({ heading, tests, omitted }) => [
      `${heading}\n${'-'.repeat(heading.length)}`,
      ...tests.map(({ name, error }) => `${name}\n${error.replace(/^(?=.)/gm, '    ')}`),
      omitted ? more(omitted) : '',
    ]),
    ...after.map(tableText),
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}
