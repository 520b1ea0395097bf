// Puts evidence on the test itself. In a fixture, `testInfo.attach` would bury it under After Hooks.
import type { TestInfo } from '@playwright/test';
import { existsSync, writeFileSync } from 'node:fs';
import type { Session } from '../../launch/session';
import { parametersMessage } from '../allure-message';
import { allureResultsFolder } from '../reporter-config';
import { writingTo } from '../../base/folders';
import { redact } from '../../base/secrets';

export function attachText(testInfo: TestInfo, name: string, text: string | undefined): void {
  if (text) testInfo.attachments.push({ name, contentType: 'text/plain', body: Buffer.from(redact(text)) });
}

/** Attaches a file to the test. Text content is redacted. */
export function attachFile(testInfo: TestInfo, name: string, contentType: string, content: string | Buffer): void {
  const pathOf = (number: number): string => testInfo.outputPath(`page-${number}.${contentType.split('/')[1]}`);
  let number = 1;
  while (existsSync(pathOf(number))) number++;
  writingTo('output', testInfo.outputDir, () =>
    writeFileSync(pathOf(number), typeof content === 'string' ? redact(content) : content),
  );
  testInfo.attachments.push({ name, contentType, path: pathOf(number) });
}

export function attachDriverOutput(testInfo: TestInfo, session: Session): void {
  if (!session.lost.aborted) return;
  const output = session.process
    ? session.process.output() || 'The driver printed nothing.'
    : "See the Grid's own log.";
  attachText(testInfo, 'driver output', `${(session.lost.reason as Error).message}\n\n${output}`);
}

/** Adds the browser as parameters that do not identify the test, so its history survives a browser update. */
export function attachBrowser(testInfo: TestInfo, { kind, capabilities }: Session): void {
  if (!allureResultsFolder(testInfo.config)) return;
  const facts = { Browser: kind.label, Version: capabilities.browserVersion, Platform: capabilities.platformName };
  const parameters = Object.entries(facts).flatMap(([name, value]) =>
    typeof value === 'string' ? { name, value, excluded: true } : [],
  );
  testInfo.attachments.push(parametersMessage('test', parameters));
}
