// Sums up, over the whole run, the tests without an assertion and the fixed sleeps.
import { findingsOf, type Sleep } from '../attempts/findings';
import type { Column } from './columns';

export interface Habits {
  unasserted: { title: string; browsers: string[] }[];
  /** The longest first. */
  sleeps: Sleep[];
}

export function habitsOf(columns: Column[]): Habits {
  const unasserted = new Map<string, Set<string>>();
  const sleeps = new Map<string, Sleep>();
  for (const { name, outcomes } of columns) {
    for (const { title, attempts } of outcomes) {
      const findings = attempts.map(({ result }) => findingsOf(result));
      if (findings.at(-1)?.lacksAssertion)
        unasserted.set(title, (unasserted.get(title) ?? new Set<string>()).add(name));
      for (const { place, times, ms } of findings.flatMap((one) => one.sleeps ?? [])) {
        const sum = sleeps.get(place) ?? { times: 0, ms: 0 };
        sleeps.set(place, { place, times: sum.times + times, ms: sum.ms + ms });
      }
    }
  }
  return {
    unasserted: [...unasserted]
      .map(([title, browsers]) => ({ title, browsers: [...browsers] }))
      .sort((a, b) => a.title.localeCompare(b.title, 'en')),
    sleeps: [...sleeps.values()].sort((a, b) => b.ms - a.ms || a.place.localeCompare(b.place, 'en')),
  };
}
