// The page's ARIA snapshot in `error-context.md`, the file that people paste into an assistant.
import type { TestInfo, TestInfoError } from '@playwright/test';
import { appendFileSync, writeFileSync } from 'node:fs';
import { isAtLeast } from '../../base/playwright-version';
import { redact } from '../../base/secrets';
import { DOCUMENT_ROOT, outline } from '../../core/aria/outline';
import { toJson, toYaml } from '../../core/aria/render';
import { Call, Expired } from '../../core/calls/call';
import type { CorePage } from '../../core/page';

/** How long to wait for a loading document to have a `<body>`. */
const BODY_MS = 500;
const HEADING = '# Page snapshot';

/** The same as `page.ariaSnapshot({ mode: 'ai' })`, but without a step in the test. */
export async function readAriaSnapshot(page: CorePage): Promise<string> {
  const call = new Call(page, BODY_MS);
  try {
    return toYaml(toJson(await outline(call, [DOCUMENT_ROOT], ['passwords'])));
  } catch (error) {
    throw error instanceof Expired ? new Error('the page has no body') : error;
  } finally {
    call.stopClock();
  }
}

export function addErrorContext(testInfo: TestInfo, error: TestInfoError, snapshot: string): void {
  const { version } = testInfo.config;
  const section = `${HEADING}\n\n\`\`\`yaml\n${redact(snapshot)}\n\`\`\`\n`;
  // After a `beforeAll` or `afterAll`, the runner has written the file by now.
  const written = testInfo.attachments.find(({ name }) => name === 'error-context')?.path;
  if (written && isAtLeast(version, '1.59')) return appendFileSync(written, `\n\n${section}`);
  // From 1.60, the runner writes an error's `errorContext` into the file, as YAML. There the heading is a comment.
  if (isAtLeast(version, '1.60')) return void Object.assign(error, { errorContext: `${HEADING}\n${redact(snapshot)}` });
  // 1.59 writes the file but takes no snapshot from us. Earlier versions write it only for their own pages.
  const name = isAtLeast(version, '1.59') ? 'page-snapshot' : 'error-context';
  if (testInfo.attachments.some((attachment) => attachment.name === name)) return;
  const path = testInfo.outputPath(`${name}.md`);
  writeFileSync(path, section);
  testInfo.attachments.push({ name, contentType: 'text/markdown', path });
}
