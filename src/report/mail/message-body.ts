// The message as HTML and as plain text. Mail programs ignore style sheets, so the styles are inline.
import { STATUSES, type ListedTest, type RunSummary, type Section } from './run-summary';

export interface ReportNote {
  text: string;
  url?: string;
}

const COLOURS = { passed: '#1a7f37', failed: '#cf222e', flaky: '#9a6700', skipped: '#59636e' };
const CELL = 'padding:6px 14px;border-bottom:1px solid #d1d9e0';
const CODE =
  'margin:0;padding:10px;background:#f6f8fa;border-radius:6px;font:12px/1.5 Menlo,Consolas,monospace;' +
  'white-space:pre-wrap;overflow-wrap:anywhere';

const escape = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
const more = (omitted: number): string => `${omitted} more in the report.`;

function totalsHtml({ totals }: RunSummary): string {
  if (!totals.length) return '';
  const cell = (tag: string, text: string, style: string): string =>
    `<${tag} style="${CELL};${style}">${escape(text)}</${tag}>`;
  const figure = (count: number, column: number): string =>
    cell('td', String(count), `text-align:right;color:${COLOURS[(count && STATUSES[column]) || 'skipped']}`);
  const header = cell('th', 'browser', 'text-align:left') + STATUSES.map((name) => cell('th', name, '')).join('');
  const rows = totals.map(({ browser, counts }) => cell('td', browser, '') + counts.map(figure).join(''));
  return `<table style="border-collapse:collapse">${[header, ...rows].map((row) => `<tr>${row}</tr>`).join('')}</table>`;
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
  return `<h2 style="font-size:17px;margin:28px 0 0">${heading}</h2>${tests.map(testHtml).join('\n')}${rest}`;
}

export function htmlBody(summary: RunSummary, report: ReportNote): string {
  const link = report.url ? ` <a href="${escape(report.url)}">${escape(report.url)}</a>` : '';
  return [
    '<!doctype html><meta charset="utf-8">',
    '<div style="max-width:720px;font:14px/1.5 Helvetica,Arial,sans-serif;color:#1f2328">',
    `<h1 style="font-size:20px;color:${COLOURS[summary.hasFailed ? 'failed' : 'passed']}">${summary.headline}</h1>`,
    totalsHtml(summary),
    `<p>${escape(report.text)}${link}</p>`,
    ...summary.sections.map(sectionHtml),
    '</div>',
  ].join('\n');
}

export function textBody({ headline, totals, sections }: RunSummary, report: ReportNote): string {
  const figures = (counts: number[]): string => counts.map((count, at) => `${count} ${STATUSES[at]}`).join(', ');
  const paragraphs = [
    headline,
    totals.map(({ browser, counts }) => `${browser}: ${figures(counts)}`).join('\n'),
    `${report.text} ${report.url ?? ''}`.trim(),
    ...sections.flatMap(({ heading, tests, omitted }) => [
      `${heading}\n${'-'.repeat(heading.length)}`,
      ...tests.map(({ name, error }) => `${name}\n${error.replace(/^(?=.)/gm, '    ')}`),
      omitted ? more(omitted) : '',
    ]),
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}
