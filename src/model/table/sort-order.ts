// Works out what a column holds (numbers, money, dates or text) and finds where its order breaks.
import { TableError } from '../../errors';
import type { Comparator, SortOrder } from './types';
import { dateReadings, looksLikeDate } from './written-dates';

export interface Disorder {
  /** The position of the first of the two values. */
  at: number;
  comparedAs: string;
}

const isBlank = (text: string): boolean => /^([-–—]*|n\/a)$/i.test(text);

const isoDate = /^\d{4}-\d\d(-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)? ?(Z|UTC|[+-]\d\d:?\d\d)?)?)?$/;

function timeOf(text: string): number {
  const [, , time, , , zone] = isoDate.exec(text) ?? [];
  return Date.parse(
    text
      .replace(/^(.{10}) /, '$1T')
      .replace(/ ?UTC/, 'Z')
      .replace(' ', '') + (time && !zone ? 'Z' : ''),
  );
}

// "EUR-12.00" is a negative amount, but "INV-12" is a name.
const amount =
  /^(?<before>[-−–+(]? ?(?:[A-Z]{0,3}\p{Sc} ?|[A-Z]{3}(?: |(?=-[\d'’]+\.\d\d$))|kr\.? |Rs\.? ?)?[-−–+(]?)(?<digits>\d(?:[\d.,'’]| (?=\d{3}))*|[.,]\d+)(?<exponent>e[-+]?\d+)?(?<after>\D*)$/u;

/** "1,234" is ambiguous alone, so the whole column decides which mark is the decimal one. */
function decimalMark(numbers: string[]): string {
  const provesComma = /,(\d{1,2}|\d{4,})$|[. '’]\d{3},\d+$|\.\d{3}\.\d{3}$|^0?,\d+$/;
  return numbers.some((digits) => provesComma.test(digits)) ? ',' : '.';
}

function amountsOf(texts: string[]): number[] | undefined {
  const parts = texts.map((text) => amount.exec(text)?.groups).filter((groups) => !!groups);
  if (parts.length < texts.length) return undefined;
  const units = new Set(parts.map(({ after = '' }) => after.replace(/[\s)\p{Sc}]|s$/gu, '')).filter(Boolean));
  if (units.size > 1) return undefined;
  const mark = decimalMark(parts.map(({ digits = '' }) => digits));
  const values = parts.map(({ before = '', digits = '', exponent = '' }) => {
    const [whole = '', ...fraction] = digits.split(mark);
    const isGrouped = /^\d*(\D\d{2,3})*(?<!\D\d\d)$/.test(whole);
    const size = isGrouped ? Number([whole.replace(/\D/g, ''), ...fraction].join('.') + exponent) : NaN;
    return /[-−–(]/.test(before) ? -size : size;
  });
  return values.some(Number.isNaN) ? undefined : values;
}

function unknownOrder(texts: string[], reason: string): TableError {
  const shown = [...new Set(texts)].slice(0, 3).map((text) => JSON.stringify(text));
  return new TableError(
    `Cannot tell the order of ${shown.join(', ')}: ${reason}. Pass \`compare\`, which orders two cell texts.`,
  );
}

/** "2 MB" is more than "900 KB", and "1 hour" more than "5 min". */
function hasMixedUnits(texts: string[]): boolean {
  const measure =
    /^[\d.,]+ ?([kmgt]i?b|bytes?|ms|secs?|seconds?|mins?|minutes?|hrs?|hours?|days?|weeks?|months?|years?)$/i;
  const units = texts.map((text) =>
    measure
      .exec(text)?.[1]
      ?.toLowerCase()
      .replace(/(?<=..)s$/, ''),
  );
  return units.every(Boolean) && new Set(units).size > 1;
}

/**
 * Applications disagree on whether "Item 10" comes before "Item 2", so text has two right orders. Dates have a
 * comparator for each way to read them.
 */
function comparatorsFor(texts: string[]): [comparedAs: string, ...Comparator[]] {
  const byValue = (values: number[]): Comparator => {
    const valueOf = new Map(texts.map((text, index) => [text, values[index]]));
    return (a, b) => (valueOf.get(a) ?? 0) - (valueOf.get(b) ?? 0);
  };
  const times = texts.map((text) => (isoDate.test(text) ? timeOf(text) : NaN));
  const readings = times.some(Number.isNaN) ? dateReadings(texts) : [times];
  if (readings.length) return ['dates', ...readings.map(byValue)];
  const distinct = [...new Set(texts)];
  const dated = distinct.filter(looksLikeDate);
  // April and June may be people, so names alone count only if all the values are such.
  const areDates = dated.some((text) => /\d/.test(text))
    ? dated.length * 2 >= distinct.length
    : dated.length === distinct.length;
  if (distinct.length > 1 && areDates) {
    throw unknownOrder(texts, 'they look like dates, but not all are whole dates in one known form');
  }
  if (hasMixedUnits(distinct)) throw unknownOrder(texts, 'their units differ');
  const amounts = amountsOf(texts);
  if (amounts) return ['numbers', byValue(amounts)];
  const collators = [true, false].map((numeric) => new Intl.Collator('en', { numeric, sensitivity: 'accent' }));
  return [
    'text',
    ...collators.map(
      (collator): Comparator =>
        (a, b) =>
          collator.compare(a, b),
    ),
  ];
}

function firstBreak(texts: string[], order: SortOrder, ascending: Comparator): number {
  return texts.slice(1).findIndex((b, at) => {
    const a = texts[at] ?? '';
    const difference = ascending(a, b);
    if (typeof difference !== 'number' || Number.isNaN(difference)) {
      throw new TableError(
        `The comparator gave ${difference} for ${JSON.stringify(a)} and ${JSON.stringify(b)}. It must give a number.`,
      );
    }
    return order === 'asc' ? difference > 0 : difference < 0;
  });
}

/** The first neighbours that are out of order. Without `compare`, blanks may stand at either end. */
export function findDisorder(texts: string[], order: SortOrder, compare?: Comparator): Disorder | undefined {
  if (compare) {
    const at = firstBreak(texts, order, compare);
    return at < 0 ? undefined : { at, comparedAs: 'the comparator says' };
  }
  const first = texts.findIndex((text) => !isBlank(text));
  const inner = texts.slice(first, texts.findLastIndex((text) => !isBlank(text)) + 1);
  const [comparedAs, ...comparators] = comparatorsFor(inner.filter((text) => !isBlank(text)));
  const misplaced = order === 'asc' ? 1 : -1;
  const breaks = comparators.map((ascending) =>
    firstBreak(inner, order, (a, b) => (isBlank(b) ? misplaced : ascending(a, b))),
  );
  if (comparedAs === 'dates' && breaks.includes(-1) && breaks.some((at) => at >= 0)) {
    throw unknownOrder(inner, 'it depends on which number is the day, the month and the year');
  }
  return breaks.includes(-1) ? undefined : { at: first + Math.max(...breaks), comparedAs };
}

export function checkOrder(order: string): void {
  if (order !== 'asc' && order !== 'desc')
    throw new TableError(`The order must be 'asc' or 'desc', not ${JSON.stringify(order)}.`);
}
