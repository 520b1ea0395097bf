// Some reporters print or copy a result before our `onTestEnd` has cleaned it.
import type { TestResult, TestStep } from '@playwright/test/reporter';
import { scrubData } from '../scrub';
import { scrubAttachment, scrubStep } from './scrub-attempt';

/** What a printed failure shows besides its errors. */
export function scrubDetails({ steps, attachments }: TestResult): void {
  steps.forEach(scrubStep);
  attachments.forEach(scrubAttachment);
}

/**
 * `line` prints a failure as the test ends, and the runner may put that reporter first. It quotes the source only
 * after it has set the errors, so they are cleaned whenever they are read. Returns the function that ends this.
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

/** `blob` copies a step as it begins, and the new attachments as any step ends. */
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
