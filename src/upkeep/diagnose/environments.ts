// The `environment` kind: another time zone, locale or date.
import type { Environment } from '../../runner/provoke/plan';
import type { RunRecord } from '../../runner/provoke/run-record';
import { giveUpMs, lineOf, ownCalls } from './calls';
import type { Subject } from './subject';
import type { Probe } from './types';

type Name = keyof Environment;

interface Part {
  name: Name;
  value: string;
  /** What is special about a date. */
  meaning?: string;
}

interface Setting extends Omit<Environment, 'date'> {
  /** The first day from tomorrow on that `isWanted`, given in UTC. */
  day: { isWanted(day: Date): boolean; time: string; meaning: string };
}

const DAY_MS = 86_400_000;
const [SUNDAY, WEDNESDAY, SATURDAY] = [0, 3, 6];

const isOn = (day: Date, monthAndDay: string): boolean => day.toISOString().slice(5, 10) === monthAndDay;

/** The dates lie in the future, so that no cookie or token from the real server is younger than the page's clock. */
export const SETTINGS: Setting[] = [
  {
    timezoneId: 'America/Los_Angeles',
    locale: 'de-DE',
    day: {
      isWanted: (day) => isOn(day, '12-31'),
      time: '23:50',
      meaning: "just before midnight at a month's and year's end",
    },
  },
  {
    timezoneId: 'Pacific/Auckland',
    day: {
      isWanted: (day) => day.getUTCDay() === SUNDAY && day.getUTCDate() === 1,
      time: '00:05',
      meaning: 'just after midnight, on a weekend and the first of a month',
    },
  },
  {
    day: {
      isWanted: (day) => day.getUTCDay() === SATURDAY && /^(01|03|05|08|10)-31/.test(day.toISOString().slice(5)),
      time: '12:00',
      meaning: "a weekend, and a month's end before a shorter month",
    },
  },
  { timezoneId: 'Asia/Kolkata', day: { isWanted: (day) => isOn(day, '02-29'), time: '12:00', meaning: 'a leap day' } },
];

const CURES: Record<Name, string> = {
  timezoneId:
    'Set `timezoneId` in the config or with `test.use()`, unless it is the application that mixes local time and UTC.',
  locale: 'Set `locale` in the config or with `test.use()`, or check the value and not its format.',
  date: 'Fix the date with `page.clock.setFixedTime(…)`, unless it is the date arithmetic of the test or the application that is wrong.',
};

function firstDayAfter(start: number, isWanted: (day: Date) => boolean): string {
  let day = new Date(start + DAY_MS);
  while (!isWanted(day)) day = new Date(day.getTime() + DAY_MS);
  return day.toISOString().slice(0, 10);
}

const environmentOf = (parts: Part[]): Environment =>
  Object.fromEntries(parts.toSorted((a, b) => b.name.localeCompare(a.name)).map(({ name, value }) => [name, value]));

function show({ name, value, meaning }: Part): string {
  if (name === 'date') return `on ${value.replace('T', ' at ')} (${meaning})`;
  return name === 'locale' ? `with the locale ${value}` : `in ${value}`;
}

export class EnvironmentProbes {
  private readonly leftOut: Set<Name>;

  constructor(
    private readonly subject: Subject,
    private readonly usual: RunRecord,
  ) {
    this.leftOut = new Set(usual.fixed);
  }

  probe({ timezoneId, locale, day }: Setting): Probe<Part> {
    const { subject, usual, leftOut } = this;
    const all: Part[] = [
      { name: 'timezoneId', value: timezoneId ?? '' },
      { name: 'locale', value: locale ?? '' },
      {
        name: 'date',
        value: `${firstDayAfter(Date.now(), (one) => day.isWanted(one))}T${day.time}`,
        meaning: day.meaning,
      },
    ];
    return {
      kind: 'environment',
      parts: all.filter(({ name, value }) => value && !leftOut.has(name)),
      // An evening in one zone is another day in UTC.
      pairOf: (suspects) => suspects.filter(({ name }) => name !== 'locale'),
      experiment: (parts) => ({ environment: environmentOf(parts), provocation: { giveUpMs: giveUpMs(usual) } }),
      final: (parts) => ({ environment: environmentOf(parts) }),
      suspects: (parts, failure) => parts.filter(({ name }) => name in failure.environment),
      control(parts) {
        const { date, ...others } = environmentOf(parts);
        if (!date) return {};
        // The server's clock stays where it is. A test that compares with it fails on an ordinary day too.
        const isOrdinary = (one: Date): boolean =>
          one.getUTCDay() === WEDNESDAY && Math.abs(one.getUTCDate() - 17) <= 3;
        const time = others.timezoneId ? '12:00' : `${new Date().toTimeString().slice(0, 2)}:00`;
        return { environment: { ...others, date: `${firstDayAfter(Date.parse(`${date}Z`), isOrdinary)}T${time}` } };
      },
      describe(parts, failure) {
        const call = ownCalls(failure).at(-1);
        return {
          summary: `fails ${parts.map(show).join(' ')}`,
          place: call && lineOf(subject, call).place,
          cure: parts.map(({ name }) => CURES[name]).join(' '),
        };
      },
      onDismiss(parts) {
        if (!parts.some(({ name }) => name === 'date')) return;
        leftOut.add('date');
        subject.notes.add(
          "Dates were left out: the test fails on any other day, as one does that reads the server's clock.",
        );
      },
    };
  }
}
