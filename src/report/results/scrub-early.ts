// Some reporters print or copy a result before our `onTestEnd` has cleaned it.
import type { TestResult, TestStep } from '@playwright/test/reporter';
import { scrubData } from '../scrub';
import { scrubAttachment, scrubStep } from './scrub-attempt';

/** Redacts the steps and attachments, which reporters print with a failure. */
export function scrubDetails({ steps, attachments }: TestResult): void {
  steps.forEach(scrubStep);
  attachments.forEach(scrubAttachment);
}

/**
 * The `line` reporter prints a failure before ours gets it. The runner adds source snippets after it has set `errors`,
 * so a getter redacts them on every read. Returns a function that removes the getter.
 */
export function guardFailure(result: TestResult, onFailure: () => void): () => void {
  let { errors } = result;
  const define = (rest: PropertyDescriptor): void =>
    void Object.defineProperty(result, 'errors', { configurable: true, enumerable: true, ...rest });
  define({
    get: () => scrubData(errors),
    set(value: TestResult['errors']) {
      errors = value;
      if (errors.length) onFailure();
    },
  });
  return () => define({ value: errors, writable: true });
}

/** Redacts ahead of the `blob` reporter, which copies a step as it begins and new attachments as any step ends. */
export class StepScrubber {
  private readonly done = new WeakSet<object>();

  scrub(result: TestResult, step: TestStep): void {
    scrubStep(step);
    for (const attachment of result.attachments) {
      if (!this.done.has(attachment)) scrubAttachment(attachment);
      this.done.add(attachment);
    }
  }
}
