// Puts evidence on the test itself. In a fixture, `testInfo.attach` would bury it under After Hooks.
import type { TestInfo } from '@playwright/test';
import { existsSync, writeFileSync } from 'node:fs';
import type { Session } from '../../launch/session';
import { parametersMessage } from '../allure-message';
import { allureResultsFolder } from '../reporter-config';
import { writingTo } from '../../base/folders';
import { redact } from '../../base/secrets';
import type { PageCapture } from './capture-page';
import { addErrorContext } from './error-context';

export function attachText(testInfo: TestInfo, name: string, text: string | undefined): void {
  if (text) testInfo.attachments.push({ name, contentType: 'text/plain', body: Buffer.from(redact(text)) });
}

function attachFile(testInfo: TestInfo, name: string, contentType: string, content: string | Buffer): void {
  const pathOf = (number: number): string => testInfo.outputPath(`page-${number}.${contentType.split('/')[1]}`);
  let number = 1;
  while (existsSync(pathOf(number))) number++;
  writingTo('output', testInfo.outputDir, () => writeFileSync(pathOf(number), content));
  testInfo.attachments.push({ name, contentType, path: pathOf(number) });
}

/** `error` is the one that the capture was taken for. */
export function attachCapture(testInfo: TestInfo, capture: PageCapture, error = testInfo.errors[0]): void {
  const { screenshot, html, url, dialog, ariaSnapshot, problems } = capture;
  if (error && ariaSnapshot) addErrorContext(testInfo, error, ariaSnapshot);
  if (screenshot) attachFile(testInfo, 'screenshot', 'image/png', screenshot);
  attachText(testInfo, 'url', url);
  if (html) attachFile(testInfo, 'html', 'text/html', redact(html));
  attachText(testInfo, 'open dialog', dialog);
  attachText(testInfo, 'missing evidence', problems.join('\n'));
}

export function attachDriverOutput(testInfo: TestInfo, session: Session): void {
  if (!session.lost.aborted) return;
  const output = session.process
    ? session.process.output() || 'The driver printed nothing.'
    : "See the Grid's own log.";
  attachText(testInfo, 'driver output', `${(session.lost.reason as Error).message}\n\n${output}`);
}

/** These are no part of the test's identity, so its history survives an update of the browser. */
export function attachBrowser(testInfo: TestInfo, { kind, capabilities }: Session): void {
  if (!allureResultsFolder(testInfo.config)) return;
  const facts = { Browser: kind.label, Version: capabilities.browserVersion, Platform: capabilities.platformName };
  const parameters = Object.entries(facts).flatMap(([name, value]) =>
    typeof value === 'string' ? { name, value, excluded: true } : [],
  );
  testInfo.attachments.push(parametersMessage('test', parameters));
}
