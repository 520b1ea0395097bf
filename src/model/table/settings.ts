// A table's options, checked and with their defaults.
import { shorten } from '../../base/secrets';
import { TableError } from '../../errors';
import { Locator } from '../../api/locator';
import { describe } from './criteria';
import type { TableOptions } from './types';

export type TableSettings = TableOptions & Required<Pick<TableOptions, 'selectors' | 'maxRows' | 'settleTime'>>;

type Rule = [expected: string, holds: (value: unknown) => boolean];

const locator: Rule = ['a Locator', (value) => value instanceof Locator];
const duration: Rule = ['a number of milliseconds', (value) => typeof value === 'number' && value >= 0];
const selector: Rule = ['a CSS selector', (value) => typeof value === 'string' && !!value.trim()];

const rules: Record<keyof TableOptions, Rule> = {
  next: locator,
  previous: locator,
  loading: locator,
  scroll: ['true or false', (value) => typeof value === 'boolean'],
  selectors: ['an object', (value) => typeof value === 'object' && !!value],
  maxRows: ['a number of 1 or more', (value) => typeof value === 'number' && value >= 1],
  settleTime: duration,
  timeout: duration,
};

function check(values: object, known: Record<string, Rule>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Object.hasOwn(known, name)) {
      throw new TableError(`Table has no option "${name}" there. It has ${Object.keys(known).join(', ')}.`);
    }
    const [expected, holds] = known[name] as Rule;
    if (value !== undefined && !holds(value))
      throw new TableError(`Table's "${name}" must be ${expected}. Got ${shorten(describe(value), 80)}.`);
  }
}

export function settingsOf(root: unknown, options: TableOptions): TableSettings {
  check({ root: root ?? null }, { root: locator });
  check(options, rules);
  const { selectors = {}, maxRows = 10_000, settleTime = 1000 } = options;
  check(selectors, { header: selector, row: selector, cell: selector });
  return { ...options, selectors, maxRows, settleTime };
}
