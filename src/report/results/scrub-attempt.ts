// Every reporter is handed the same result object, so cleaning it also cleans the list, JUnit, JSON and HTML reports.
import type { TestCase, TestResult, TestStep } from '@playwright/test/reporter';
import { existsSync, realpathSync } from 'node:fs';
import { isInside } from '../../base/is-inside';
import { MESSAGE_TYPE } from '../allure-message';
import { scrubBytes, scrubChunk, scrubData, scrubFile, scrubJsonLines } from '../scrub';
import { redact, redactTitle } from '../../base/secrets';

export function scrubStep(step: TestStep): void {
  step.title = redact(step.title);
  scrubData(step.error);
  if ('params' in step) scrubData(step.params);
  if ('subtitle' in step && step.subtitle) step.subtitle = redact(step.subtitle);
  step.steps.forEach(scrubStep);
}

/** Redacts an attachment's name and body, but not its file. */
export function scrubAttachment(attachment: TestResult['attachments'][number]): void {
  const { name, body, contentType } = attachment;
  // Reporters find `trace` and `screenshot` by name, so a password that is a plain word is not masked in a name.
  if (contentType !== MESSAGE_TYPE) attachment.name = redactTitle(name);
  if (body) attachment.body = scrubBytes(body, contentType === MESSAGE_TYPE ? scrubJsonLines : redact);
}

/** Compares real paths, since a symbolic link in the output folder may lead to the user's own files. */
const isOutput = (outputDir: string, path: string): boolean =>
  existsSync(outputDir) && existsSync(path) && isInside(realpathSync(outputDir), realpathSync(path));

/** Only files in `outputDir` are rewritten: one attached from elsewhere is the user's own. */
export function scrubAttempt(test: TestCase, result: TestResult): void {
  const outputDir = test.parent.project()?.outputDir;
  scrubData([result.errors, result.error, result.annotations]);
  result.steps.forEach(scrubStep);
  result.stdout = result.stdout.map(scrubChunk);
  result.stderr = result.stderr.map(scrubChunk);
  for (const attachment of result.attachments) {
    const { name, path, contentType } = attachment;
    scrubAttachment(attachment);
    if (outputDir && path && isOutput(outputDir, path)) scrubFile(path, name, contentType);
  }
  if (!test.results.includes(result)) throw new Error('this Playwright gives each reporter a copy of the result');
}
