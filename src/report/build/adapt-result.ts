// Adds to a result what is known only for the whole run, as it is passed to Allure. The file on disk is not changed.
import type { Parameter } from '../allure-message';
import { findingsOf } from '../attempts/findings';
import type { AllureResult } from '../results/result-files';
import { escape as escapeHtml } from '../summary/html';
import { escape as escapeMarkdown } from '../summary/markdown';
import type { Attempt } from './allure-job';

export const BROWSER_LABEL = 'browser';
export const CAUSE_LABEL = 'cause';
export const ENVIRONMENT_LABEL = '_environment';
/** The operating system is also a label, since Allure's history keeps labels but not parameters. */
export const RAN_ON_LABEL = '_ranOn';

/** Replaces the driver's `Platform` parameter with `System`. With `isKey`, that is part of the test's identity. */
export function withSystem(parameters: Parameter[] = [], system: string, isKey: boolean): Parameter[] {
  if (!system) return parameters;
  const others = parameters.filter(({ name, excluded }) => !(name === 'Platform' && excluded));
  return [...others, { name: 'System', value: system, excluded: !isKey }];
}

/** Adds the test's quarantine, and how its attempts differed, to its description. Allure would cut a parameter short. */
function withFindings(result: AllureResult): AllureResult {
  const { quarantine, differences } = findingsOf(result);
  const paragraphs = [quarantine?.text ?? [], differences ? ['How the attempts differed:', ...differences] : []].flat();
  if (!paragraphs.length) return result;
  const { description, descriptionHtml } = result;
  return {
    ...result,
    description: [description ?? [], paragraphs.map(escapeMarkdown)].flat().join('\n\n'),
    descriptionHtml:
      descriptionHtml && descriptionHtml + paragraphs.map((text) => `<p>${escapeHtml(text)}</p>`).join(''),
  };
}

export function adaptResult(result: AllureResult, attempt: Attempt, isFurtherSystem: boolean): AllureResult {
  const { environment, browser, system, cause, flaky, copy } = attempt;
  const labels = [...(result.labels ?? []), { name: ENVIRONMENT_LABEL, value: environment.id }];
  if (system) labels.push({ name: RAN_ON_LABEL, value: system });
  if (cause) labels.push({ name: CAUSE_LABEL, value: cause });
  return {
    ...withFindings(result),
    labels: [
      // Allure's timeline has one lane for each thread, so the thread's name has to include the browser.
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
