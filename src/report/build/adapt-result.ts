// Adds to a result, on its way into Allure, what only the whole run can tell. The file on disk stays as it is.
import type { Parameter } from '../allure-message';
import type { AllureResult } from '../results/result-files';
import type { Attempt } from './allure-job';

export const BROWSER_LABEL = 'browser';
export const CAUSE_LABEL = 'cause';
export const ENVIRONMENT_LABEL = '_environment';
/** Allure's history keeps a result's labels, but not its parameters. */
export const RAN_ON_LABEL = '_ranOn';

/** Names the system in place of the driver's word for it. With `isKey`, it is part of the test's identity. */
export function withSystem(parameters: Parameter[] = [], system: string, isKey: boolean): Parameter[] {
  if (!system) return parameters;
  const others = parameters.filter(({ name, excluded }) => !(name === 'Platform' && excluded));
  return [...others, { name: 'System', value: system, excluded: !isKey }];
}

export function adaptResult(result: AllureResult, attempt: Attempt, isFurtherSystem: boolean): AllureResult {
  const { environment, browser, system, cause, flaky, copy } = attempt;
  const labels = [...(result.labels ?? []), { name: ENVIRONMENT_LABEL, value: environment.id }];
  if (system) labels.push({ name: RAN_ON_LABEL, value: system });
  if (cause) labels.push({ name: CAUSE_LABEL, value: cause });
  return {
    ...result,
    labels: [
      // The timeline has a lane for each thread, and nothing else there names the browser.
      ...labels.map((label) => (label.name === 'thread' ? { ...label, value: `${browser} ${label.value}` } : label)),
      { name: BROWSER_LABEL, value: browser },
    ],
    parameters: [
      ...withSystem(result.parameters, system, isFurtherSystem),
      ...(copy ? [{ name: 'Run', value: String(copy) }] : []),
    ],
    statusDetails: { ...result.statusDetails, ...(flaky && { flaky }) },
  };
}
