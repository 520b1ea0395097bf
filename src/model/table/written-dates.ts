// Reads dates as people write them: "March 5, 2024, 3 p.m.", "5. März 2024", "05/03/2024" or "2024年3月5日".
const LANGUAGES = 'en de fr es it pt nl sv da nb fi pl cs ro hu tr id ru uk el'.split(' ');

interface Names {
  months: Map<string, number>;
  weekdays: Set<string>;
}

/** A date taken apart, before any part has a meaning. */
interface Pieces {
  words: string[];
  numbers: string[];
  /** Milliseconds since midnight, less the zone's offset. */
  time: number;
  /** A zone's name, such as "EST", whose offset is not known. */
  zone: string;
}

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];
const namesByLanguage = new Map<string, Names>();

function namesIn(language: string): Names {
  const known = namesByLanguage.get(language);
  if (known) return known;
  const names: Names = { months: new Map(language === 'en' ? [['sept', 9]] : []), weekdays: new Set() };
  for (const style of ['long', 'short'] as const) {
    // Some languages inflect a month's name beside a day.
    for (const options of [{ month: style }, { month: style, day: 'numeric', weekday: style }] as const) {
      const format = new Intl.DateTimeFormat(language, options);
      for (let month = 1; month <= 12; month++) {
        for (const { type, value } of format.formatToParts(new Date(2024, month - 1, 15))) {
          const words = wordsIn(value);
          if (type === 'month' && words[0]) names.months.set(words[0], month);
          if (type === 'weekday') for (const word of words) names.weekdays.add(word);
        }
      }
    }
  }
  namesByLanguage.set(language, names);
  return names;
}

const HALF = String.raw`[ap]\.? ?m\b\.?|午前|午後|上午|下午|오전|오후`;
const clock = new RegExp(
  String.raw`(?<![\d:])(?<hour>\d\d?)(?::(?<minute>\d\d)(?::(?<second>\d\d(?:\.\d+)?))?|(?= ?[ap]\.?m\b))` +
    String.raw`(?: ?(?:${HALF}))?(?: ?(?:UTC|GMT|Z\b))?(?: ?(?<sign>[+-])(?<east>\d\d?):?(?<eastMinute>\d\d)?$)?`,
  'i',
);

function takeApart(written: string): Pieces {
  const text = written.replace(/\bnoon\b/i, '12:00').replace(/\bmidnight\b/i, '0:00');
  const match = clock.exec(text);
  const { hour = 0, minute = 0, second = 0, sign, east = 0, eastMinute = 0 } = match?.groups ?? {};
  const half = match && new RegExp(String.raw`(?<!\p{L})(?:${HALF})(?! \d\d?:)|[午오].|[上下]午`, 'iu').exec(text)?.[0];
  const hours = half ? (Number(hour) % 12) + (/p|後|下|후/i.test(half) ? 12 : 0) : Number(hour);
  const offset = (sign === '-' ? -1 : 1) * (Number(east) * 60 + Number(eastMinute));
  const zone = /^ ([A-Z]{2,5})$/.exec(match ? text.slice(match.index + match[0].length) : '')?.[1] ?? '';
  const date = text.slice(0, text.length - zone.length).replace(clock, ' ');
  return {
    words: wordsIn(date),
    numbers: date.match(/\d+/g) ?? [],
    time: ((hours * 60 + Number(minute) - offset) * 60 + Number(second)) * 1000,
    zone,
  };
}

function dayOf(year = '', month: string | number = '', day = '1'): number {
  if (!/^(\d\d|[12]\d{3})$/.test(year) || day.length > 2) return NaN;
  // Years of two digits run from 1969 to 2068, as in POSIX.
  const full = Number(year) + (year.length === 4 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const date = new Date(Date.UTC(full, Number(month) - 1, Number(day)));
  return date.getUTCMonth() + 1 === Number(month) && date.getUTCDate() === Number(day) ? date.getTime() : NaN;
}

function withMonthName({ words, numbers }: Pieces, language: string): number {
  const [first = '', second, third] = numbers;
  // Outside English, a short name such as "set" or "out" is too common a word to go by without a full year.
  if (!words.length || third || (language !== 'en' && !numbers.some(({ length }) => length === 4))) return NaN;
  const { months, weekdays } = namesIn(language);
  const month = months.get(words.findLast((word) => months.has(word)) ?? '');
  // Short words join the parts, as "of", "de" and the "th" of "5th" do.
  if (!month || !words.every((word) => word.length <= 3 || months.has(word) || weekdays.has(word))) return NaN;
  if (first.length === 4) return dayOf(first, month, second);
  return dayOf(second, month, first);
}

const inFigures =
  /^(\p{L}{2,9}\.?,? )?(\d{1,4}(\. ?|[-/])\d\d?\3\d{1,4}|\d\d?[-/][12]\d{3}|[12]\d{3}(\/\d\d?$| ?[年년]))/u;

/** "1.2.10" and "3-1-12" number versions and sections. A date with a short year would have its zeros. */
const isNumbering = (text: string): boolean => /^\d\d?[.-]\d\d?[.-]\d\d?$/.test(text) && text.length < 8;

function withFigures({ words, numbers }: Pieces, order: string): number {
  const { weekdays } = namesIn('en');
  if (numbers.length > 3 || words.some((word) => /\p{Ll}{4}/u.test(word) && !weekdays.has(word))) return NaN;
  const parts = numbers.length === 2 ? order.replace('d', '') : order;
  const [year, month, day] = [...'ymd'].map((part) => numbers[parts.indexOf(part)]);
  return dayOf(year, month, day);
}

/** The times of the texts, once for each way in which all of them read as dates. "01/02/2024" has two. */
export function dateReadings(texts: string[]): number[][] {
  if (!texts.every((text) => text.length < 80 && /\d|noon|midnight/.test(text))) return [];
  const all = texts.map(takeApart);
  if (new Set(all.map(({ zone }) => zone)).size > 1) return [];
  const reading = (read: (pieces: Pieces) => number): number[][] => {
    const isWhole = all.every((pieces) => !Number.isNaN(read(pieces)));
    return isWhole ? [all.map((pieces) => read(pieces) + pieces.time)] : [];
  };
  const isTimeOfDay = all.every(({ words, numbers }) => !words.length && !numbers.length);
  if (isTimeOfDay) return reading(() => 0);
  if (texts.every((text) => inFigures.test(text) && !isNumbering(text))) {
    // Nobody writes the month first between dots.
    const orders = texts.some((text) => /^\d+\.\s?\d+\./.test(text)) ? ['dmy', 'ymd'] : ['dmy', 'mdy', 'ymd'];
    return orders.flatMap((order) => reading((pieces) => withFigures(pieces, order)));
  }
  for (const language of LANGUAGES) {
    const found = reading((pieces) => withMonthName(pieces, language));
    if (found.length) return found;
  }
  return [];
}

const dateShapes = [
  /^(\p{L}+\.?,? )?(\d\d?([-/])\d\d?\3(\d\d|[12]\d{3})|\d\d?\.\d\d?\.[12]\d{3}|[12]\d{3}([-/])\d\d?\5\d\d?)(?![\d.-])/u,
  /^(\p{L}+\.?,? )?\d\d?\.? [\p{L}\p{M}]{3,}\.?,? (19|20)\d\d\b|\d ?[月월] ?\d/u,
  /^[QH][1-4][ /-]+(FY ?)?\d{2,4}$|^\d\d?:\d\d ?[ap]m\b/i,
  /^(today|yesterday|tomorrow)\b|^just now$|\b(second|minute|hour|day|week|month|year|sec|min|hr)s? ago$|^\d+ ?[a-z]{1,2} ago$/i,
  /^in (\d+|an?) (second|minute|hour|day|week|month|year)s?$/i,
];

/** Whether a reader would take it for a date or a time, even if it cannot be placed, as "Mar 5" and "2 days ago". */
export function looksLikeDate(text: string): boolean {
  if (text.length >= 80 || isNumbering(text)) return false;
  const { months, weekdays } = namesIn('en');
  const { words } = takeApart(text);
  const isName = (word: string): boolean => months.has(word) || weekdays.has(word);
  const isNamed = words.some(isName) && words.every((word) => isName(word) || /^(st|nd|rd|th|of|at)$/.test(word));
  return isNamed || dateShapes.some((shape) => shape.test(text));
}
