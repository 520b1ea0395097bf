// Adds to a result, on its way into Allure, what only the whole run can tell. The file on disk stays as it is.
import type { Parameter } from '../allure-message';
import type { AllureResult } from '../results/result-files';
import type { Attempt } from './allure-job';

export const BROWSER_LABEL = 'browser';
export const CAUSE_LABEL = 'cause';

/** Allure keeps one history for each set of parameters, whatever the environment. So the system has to be among them. */
export function withSystem(parameters: Parameter[] = [], system: string): Parameter[] {
  if (!system) return parameters;
  const others = parameters.filter(({ name, excluded }) => !(name === 'Platform' && excluded));
  return [...others, { name: 'System', value: system }];
}

export function adaptResult(result: AllureResult, { environment, browser, system, cause, flaky, copy }: Attempt): AllureResult {
  const labels = [...(result.labels ?? []), { name: '_environment', value: environment.id }];
  if (cause) labels.push({ name: CAUSE_LABEL, value: cause });
  return {
    ...result,
    labels: [
      // The timeline has a lane for each thread, and nothing else there names the browser.
      ...labels.map((label) =>
        label.name === 'thread' ? { ...label, value: `${browser} (${label.value})` } : label,
      ),
      { name: BROWSER_LABEL, value: browser },
    ],
    parameters: [...withSystem(result.parameters, system), ...(copy ? [{ name: 'Run', value: String(copy) }] : [])],
    statusDetails: { ...result.statusDetails, ...(flaky && { flaky }) },
  };
}
