// Collects the values of a test's options, as the config and `test.use()` have left them.
import type { NewContextOptions } from '../core/emulation/apply-options';
import { checkUseOptions, CONTEXT_OPTIONS, NEWER_CONTEXT_OPTIONS } from '../launch/option-types';
import type { TestOptions, WorkerOptions } from './options';

const OTHER_OPTIONS = [
  ...(['gridUrl', 'capabilities', 'driverPath', 'pageLoadStrategy', 'isolation', 'missingBrowser'] as const),
  ...([
    'actionTimeout',
    'navigationTimeout',
    'testIdAttribute',
    'recoverStaleElements',
    'pauseOnFailure',
    'screenshot',
    'video',
  ] as const),
  ...(['contextOptions', 'clientCertificates', 'connectOptions', 'reuseContext', '_workerKeepsDriver'] as const),
];

type Values = TestOptions & WorkerOptions & { reuseContext: boolean; _workerKeepsDriver: boolean };

export type GatheredOptions = Pick<Values, (typeof OTHER_OPTIONS)[number] | 'viewport'> & {
  /** All that a new context takes. */
  forContext: NewContextOptions;
};

const contextNames = Object.keys({ ...CONTEXT_OPTIONS, ...NEWER_CONTEXT_OPTIONS }) as (keyof Values)[];

function gather(values: Values): GatheredOptions {
  checkUseOptions(values);
  const { contextOptions, baseURL = contextOptions.baseURL } = values;
  const own = Object.fromEntries(contextNames.map((name) => [name, values[name]]));
  return { ...values, forContext: { ...contextOptions, ...own, baseURL } };
}

type Use<T> = (value: T) => Promise<void>;

/**
 * The fixture that asks for all the options. The runner learns what a fixture needs from the names in its first
 * parameter, and allows no `...rest` there. So that the options are listed once, that parameter is made from the list.
 */
export function gatherOptions(): (values: object, use: Use<GatheredOptions>) => Promise<void> {
  const names = `{ ${[...contextNames, ...OTHER_OPTIONS].join(', ')} }`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text holds only the names above
  const make = new Function('gather', `return async (${names}, use) => use(gather(${names}))`);
  return (make as (given: typeof gather) => ReturnType<typeof gatherOptions>)(gather);
}
