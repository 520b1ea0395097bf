// Every reporter is handed the same result object, so cleaning it also cleans the list, JUnit, JSON and HTML reports.
import type { TestResult, TestStep } from '@playwright/test/reporter';
import { MESSAGE_TYPE } from '../allure-message';
import { scrubBytes, scrubChunk, scrubData, scrubFile, scrubJsonLines } from '../scrub';
import { redact } from '../../base/secrets';

export function scrubStep(step: TestStep): void {
  step.title = redact(step.title);
  scrubData(step.error);
  if ('params' in step) scrubData(step.params);
  if ('subtitle' in step && step.subtitle) step.subtitle = redact(step.subtitle);
  step.steps.forEach(scrubStep);
}

export function scrubBody(attachment: TestResult['attachments'][number]): void {
  const { body, contentType } = attachment;
  if (body) attachment.body = scrubBytes(body, contentType === MESSAGE_TYPE ? scrubJsonLines : redact);
}

/** Only files in `outputDir` are rewritten: one attached from elsewhere is the user's own. */
export function scrubAttempt(result: TestResult, outputDir: string | undefined): void {
  scrubData([result.errors, result.error, result.annotations]);
  result.steps.forEach(scrubStep);
  result.stdout = result.stdout.map(scrubChunk);
  result.stderr = result.stderr.map(scrubChunk);
  for (const attachment of result.attachments) {
    const { name, path, contentType } = attachment;
    scrubBody(attachment);
    if (outputDir && path?.startsWith(outputDir)) scrubFile(path, name, contentType);
  }
}
