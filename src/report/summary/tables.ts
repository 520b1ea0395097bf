// Turns the matrix into a headline and tables. All text here is plain, and each output format escapes it.
import { stripVTControlCharacters } from 'node:util';
import { counted } from '../../base/counted';
import { redact } from '../../base/secrets';
import { GROUPS, type CellStatus, type Group, type Matrix } from './matrix';

export interface Cell {
  text: string;
  status?: CellStatus;
  /** The UUID of the result behind it. */
  result?: string;
}

export interface Row {
  title: string;
  cells: Cell[];
  details?: string[];
}

export interface Table {
  kind: Group | 'totals' | 'gate' | 'errors' | 'causes' | 'stale entries' | 'unasserted' | 'sleeps';
  heading?: string;
  /** The names of the columns: the title's, the cells', and that of the details, if rows have any. */
  header: { title: string; cells: string[]; details?: string };
  rows: Row[];
  note?: string;
}

const ROW_LIMIT = 100;
const LIST_LIMIT = 10;
const CAUSES_IN_ROW = 3;
const NOTES_IN_ROW = 4;
const TEXT_LIMIT = 240;
const STATUSES = ['failed', 'quarantined', 'flaky', 'passed', 'skipped'] as const;

const HEADINGS: Record<Group, string> = {
  'one browser': 'Fails in one browser only',
  failed: 'Failed',
  flaky: 'Flaky: passed on retry',
  quarantined: 'Quarantined: a failure does not fail the run',
  missing: 'Lacks a result',
  passed: 'Passed',
  skipped: 'Skipped',
};

/** One short line without control or bidi characters. It redacts first, since truncating could split a secret. */
export function oneLine(text: string): string {
  const signs = [
    ...stripVTControlCharacters(redact(text))
      .replace(/[\p{Cc}\s\u202a-\u202e\u2066-\u2069]+/gu, ' ')
      .trim()
      .slice(0, 2 * TEXT_LIMIT + 2),
  ];
  return signs.length > TEXT_LIMIT ? `${signs.slice(0, TEXT_LIMIT).join('')}…` : signs.join('');
}

const total = ({ columns }: Matrix, status: (typeof STATUSES)[number]): number =>
  columns.reduce((sum, { counts }) => sum + counts[status], 0);

const lacking = ({ columns }: Matrix): string[] =>
  columns.filter(({ gap }) => gap && !gap.isChosen).map(({ name }) => name);

export const failsGate = ({ gate }: Matrix): boolean => !!gate?.some(({ success }) => !success);

export function verdictOf(matrix: Matrix): 'Failed' | 'Incomplete' | 'Passed' {
  if (matrix.errors.length || total(matrix, 'failed') || failsGate(matrix)) return 'Failed';
  return lacking(matrix).length ? 'Incomplete' : 'Passed';
}

export function headlineOf(matrix: Matrix): string {
  const figures = STATUSES.filter((status) => total(matrix, status)).map(
    (status) => `${total(matrix, status)} ${status}`,
  );
  if (matrix.errors.length) figures.unshift(`${counted(matrix.errors.length, 'error')} outside tests`);
  const parts = [
    figures.join(', ') || 'no tests ran',
    lacking(matrix).length && `results are missing for ${lacking(matrix).join(', ')}`,
    failsGate(matrix) && 'the quality gate failed',
  ];
  return oneLine(`${verdictOf(matrix)}: ${parts.filter(Boolean).join('; ')}`);
}

export const overlapNote = ({ overlapping }: Matrix): string | undefined =>
  overlapping
    ? `These are the results of ${overlapping} runs that used one results folder at the same time.`
    : undefined;

function totalsTable(matrix: Matrix): Table {
  const hasGaps = matrix.columns.some(({ gap }) => gap);
  const statuses = STATUSES.filter((status) => status !== 'quarantined' || total(matrix, status));
  const rows = matrix.columns.map(({ name, counts, gap }) => ({
    title: name,
    cells: statuses.map((status) => ({ text: String(counts[status]), status: counts[status] ? status : undefined })),
    details: gap && [`missing: ${gap.reason}`],
  }));
  const header = {
    title: 'Browser',
    cells: statuses.map((status) => status.charAt(0).toUpperCase() + status.slice(1)),
    details: hasGaps ? 'Results' : undefined,
  };
  return { kind: 'totals', header, rows, note: overlapNote(matrix) };
}

function limited(table: Table, limit: number): Table {
  const more = table.rows.length - limit;
  return more > 0 ? { ...table, rows: table.rows.slice(0, limit), note: `${more} more are in the report.` } : table;
}

function listTables({ gate = [], errors, causes, staleEntries }: Matrix): Table[] {
  const verdict = (success: boolean): Cell =>
    success ? { text: 'passed', status: 'passed' } : { text: 'failed', status: 'failed' };
  const tables: Table[] = [
    {
      kind: 'gate',
      heading: 'Quality gate',
      header: { title: 'Rule', cells: ['Result'], details: 'Why' },
      rows: [...gate]
        .sort((a, b) => Number(a.success) - Number(b.success))
        .map(({ rule, success, message }) => ({ title: rule, cells: [verdict(success)], details: [message] })),
    },
    {
      kind: 'errors',
      heading: 'Errors outside tests',
      header: { title: 'Error', cells: [] },
      rows: errors.map((title) => ({ title, cells: [] })),
    },
    {
      kind: 'stale entries',
      heading: 'Quarantine entries to renew or remove',
      header: { title: 'Entry', cells: [] },
      rows: staleEntries.map((title) => ({ title, cells: [] })),
    },
    {
      kind: 'causes',
      heading: 'Failures with one cause',
      header: { title: 'Cause', cells: ['Tests', 'Browsers'] },
      rows: causes
        .filter(({ tests }) => tests > 1)
        .map(({ cause, tests, browsers }) => ({
          title: cause,
          cells: [{ text: String(tests), status: 'failed' }, { text: browsers.join(', ') }],
        })),
    },
  ];
  return tables.map((table) => limited(table, LIST_LIMIT));
}

function testTables({ columns, rows }: Matrix, groups: readonly Group[], limit: number): Table[] {
  const wanted = rows.filter(({ group }) => groups.includes(group));
  const listed = wanted.slice(0, limit);
  const tables = groups.flatMap((kind): Table[] => {
    const own = listed.filter(({ group }) => group === kind);
    const details = own.some(({ causes, notes }) => causes.length || notes.length) ? 'Cause' : undefined;
    const lines = own.map(({ title, cells, results, causes, notes }) => ({
      title,
      cells: cells.map((status, at) =>
        status ? { text: status, status, result: results[at] ?? undefined } : { text: '-' },
      ),
      details: [...causes.slice(0, CAUSES_IN_ROW), ...notes.slice(0, NOTES_IN_ROW)],
    }));
    const header = { title: 'Test', cells: columns.map(({ name }) => name), details };
    return own.length ? [{ kind, heading: HEADINGS[kind], header, rows: lines }] : [];
  });
  const [last, rest] = [tables.at(-1), wanted.slice(limit)];
  const failed = rest.filter(({ cells }) => cells.includes('failed')).length;
  if (last && rest.length) {
    last.note = `The limit is ${limit} rows. The report has the other ${counted(rest.length, 'test')}, of which ${failed || 'none'} failed.`;
  }
  return tables;
}

const seconds = (ms: number): string => String(Number((ms / 1000).toFixed(2)));

/** The tests without an assertion, and the fixed sleeps. */
export function habitTables({ unasserted, sleeps }: Matrix, limit = ROW_LIMIT): Table[] {
  const tables: Table[] = [
    {
      kind: 'unasserted',
      heading: `No assertion seen in ${counted(unasserted.length, 'test')}`,
      header: { title: 'Test', cells: ['Browsers'] },
      rows: unasserted.map(({ title, browsers }) => ({ title, cells: [{ text: browsers.join(', ') }] })),
      note: "Only expect and a page object's identity are seen. Assertions of node:assert or chai are not.",
    },
    {
      kind: 'sleeps',
      heading: `Fixed sleeps: ${seconds(sleeps.reduce((sum, { ms }) => sum + ms, 0))} s`,
      header: { title: 'Line', cells: ['Seconds', 'Times'] },
      rows: sleeps.map(({ place, ms, times }) => ({
        title: place,
        cells: [{ text: seconds(ms) }, { text: String(times) }],
      })),
    },
  ];
  return tables
    .filter(({ rows }) => rows.length)
    .map(({ rows, note, ...table }) => {
      const more = rows.length > limit ? `The first ${limit} of ${rows.length} are listed.` : '';
      return cleaned({ ...table, rows: rows.slice(0, limit), note: `${more} ${note ?? ''}`.trim() });
    });
}

function cleaned({ header, rows, ...table }: Table): Table {
  return {
    ...table,
    header: { ...header, cells: header.cells.map(oneLine) },
    rows: rows.map(({ title, cells, details }) => ({
      title: oneLine(title),
      cells: cells.map((cell) => ({ ...cell, text: oneLine(cell.text) })),
      details: details?.map(oneLine),
    })),
  };
}

/** The totals, what went wrong as a whole, and then up to `limit` tests of these `groups`. */
export function tablesOf(matrix: Matrix, groups: readonly Group[] = GROUPS, limit = ROW_LIMIT): Table[] {
  return [totalsTable(matrix), ...listTables(matrix), ...testTables(matrix, groups, limit)]
    .filter(({ rows }) => rows.length)
    .map(cleaned);
}
