// Turns whatever ended a call into the error that the user reads.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { DrivewrightError, LocatorError, PageClosedError, SessionError, TimeoutError } from '../../errors';
import { ProtocolError } from '../../protocol/classify-error';
import { Expired, TestEnded, type Call } from './call';
import { WHILE_NAVIGATING_MS } from '../engine/page-document';
import { diagnose, type Diagnosis } from './near-misses';
import { activityLines, type Line } from './page-activity';
import type { CallSpec } from './run-call';

const DIAGNOSIS_MS = 1500;

export function layOut(headline: string, lines: Line[]): string {
  const width = Math.max(...lines.map(([label]) => label.length)) + 2;
  const indented = lines.map(([label, text]) => {
    return `  ${(label && `${label}:`).padEnd(width)}${text.replaceAll('\n', `\n  ${' '.repeat(width)}`)}`;
  });
  return [headline, '', ...indented].join('\n').trimEnd();
}

export async function explain(call: Call, spec: CallSpec, error: unknown): Promise<unknown> {
  if (error instanceof Expired || error instanceof TestEnded) return explainWait(call, spec, error);
  if (error instanceof ProtocolError) {
    const lost = call.page.closed.aborted && (call.page.closed.reason as unknown);
    return lost ? explain(call, spec, lost) : new DrivewrightError(`${spec.title}: ${error.message}`, { cause: error });
  }
  if (!(error instanceof DrivewrightError)) return error;
  const remembered = error instanceof LocatorError ? await call.locators?.failed() : undefined;
  const message = `${spec.title}: ${error.message}`;
  // One error can end many calls, so each gets a copy.
  const copy = Object.setPrototypeOf(
    new Error(remembered ? layOut(message, remembered) : message),
    Object.getPrototypeOf(error) as object,
  ) as Error;
  return Object.defineProperty(copy, 'name', { value: error.name, configurable: true, writable: true });
}

async function explainWait(call: Call, spec: CallSpec, cause: Expired | TestEnded): Promise<Error> {
  const { page, last } = call;
  if (!page.id && cause instanceof Expired)
    return new TimeoutError(`${spec.title}: timed out after ${call.timeout} ms`);
  const activity = activityLines([page.context]);
  const dialog = await within(DIAGNOSIS_MS, page.connection.dialog(page.id), () => undefined).catch(
    log.api.dropped('the error can do without the dialog'),
  );
  // Searching for near misses is slow, so it is done once, after the last attempt.
  const looking = spec.locator && !dialog ? diagnose(page, spec.locator.query) : Promise.resolve({ lines: [] });
  const diagnosis: Diagnosis | undefined = await within(
    page.mainFrame.isNavigating ? WHILE_NAVIGATING_MS : DIAGNOSIS_MS,
    looking,
    () => undefined,
  ).catch((error: unknown) => {
    log.api.dropped('the error can do without near misses')(error);
    return { lines: [] };
  });
  if (page.browser.closed.aborted)
    return new SessionError(`${spec.title}: ${(page.browser.closed.reason as Error).message}`);

  const isMissing = last?.reason === '';
  const lines: Line[] = [...(last?.seen.details ?? [])];
  const found = isMissing ? undefined : (last?.seen.found ?? diagnosis?.found);
  if (found) lines.push(['Found', found]);
  if (isMissing && spec.kind !== 'assertion') lines.push(['Found', 'no element matches']);
  if (last?.reason && !last.seen.details) {
    lines.push([
      found ? 'Blocked' : 'Waiting',
      call.checks > 1 ? `${last.reason} (${call.checks} checks)` : last.reason,
    ]);
  }
  const canBeSearched = diagnosis && !dialog && !page.mainFrame.isNavigating;
  const remembered = canBeSearched ? await call.locators?.failed() : undefined;
  // The closest name is a guess by spelling alone, and may be just the look-alike that the memory has refused.
  lines.push(...(diagnosis?.frame ?? []), ...(remembered ?? diagnosis?.lines ?? []));
  if (dialog) lines.push(['Dialog', `${JSON.stringify(dialog.message)} is open, and no listener has answered it`]);
  else if (page.mainFrame.isNavigating) lines.push(['Loading', 'a navigation is waiting for its response']);
  else if (!diagnosis) lines.push(['Stuck', 'the page does not respond']);
  lines.push(...activity, ['Page', page.url]);

  if (cause instanceof TestEnded) {
    return new PageClosedError(
      layOut(`${spec.title}: the test ended after ${Math.round(call.elapsed)} ms of waiting`, lines),
    );
  }
  const outcome = isMissing && spec.kind === 'assertion' ? 'no element matches' : 'timed out';
  return new TimeoutError(layOut(`${spec.title}: ${outcome} after ${call.timeout} ms`, lines));
}
