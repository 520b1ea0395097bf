// After a failed snapshot, allure-playwright writes the result asynchronously, and the runner does not wait for it. If
// that test is the last, its result would be written too late or never, so we wait here.
import type { TestResult } from '@playwright/test/reporter';
import { setTimeout as delay } from 'node:timers/promises';
import { readResults } from './result-files';

const LONGEST_WAIT_MS = 10_000;
const POLL_MS = 25;

export async function awaitLateResults(folder: string, attempts: TestResult[]): Promise<void> {
  const hasDiff = ({ attachments }: TestResult): boolean =>
    attachments.some(({ name }) => /-(expected|actual|diff)\.\w+$/.test(name));
  let awaited = attempts.filter(hasDiff).map(({ startTime }) => startTime.getTime());
  for (const end = performance.now() + LONGEST_WAIT_MS; awaited.length && performance.now() < end;) {
    await delay(POLL_MS);
    const written = new Set(readResults([folder]).map(({ result }) => result.start));
    awaited = awaited.filter((start) => !written.has(start));
  }
}
