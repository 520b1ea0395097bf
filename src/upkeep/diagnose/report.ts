// An Allure report of the findings alone, so that the report and the history of the last real run stay as they are.
import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { buildReport } from '../../report/build/build-report';
import type { AllureStep } from '../../report/results/result-files';
import type { RunRecord } from '../../runner/provoke/run-record';
import { causeLines, ERROR_LABEL, failureLines, plainFailures, type ReplayOf } from './outcome';
import { outputFolder } from './output-folder';
import { heldIn } from './request-failure';
import type { Subject } from './subject';
import type { Observation } from './types';

/** With this type, Allure offers to open a trace in the viewer. */
const TRACE_TYPE = 'application/vnd.allure.playwright-trace';

/** The calls, and between them what was done to the test. */
function stepsOf(record: RunRecord, start: number): object[] {
  const step = (name: string, began: number, ended = began, status = 'passed'): { start: number } & object => ({
    ...{ name, status, stage: 'finished' },
    ...{ start: Math.round(start + began), stop: Math.round(start + ended) },
  });
  const calls = record.calls.map(({ title, locations: [inner], began, ended, hasThrown }) =>
    step(inner ? `${title}, line ${inner.line}` : title, began, ended, hasThrown ? 'failed' : 'passed'),
  );
  const holds = heldIn(record).flatMap(({ name, began, hold: { phase, released } }) => [
    step(`Provoked: ${phase === 'send' ? name : `the answer to ${name}`} is held`, began, released, 'broken'),
    step(`Provoked: ${name} is released`, released, released, 'broken'),
  ]);
  const pauses = record.pauses.map(({ call }) => {
    const { ended = 0 } = record.calls[call] ?? {};
    return step('Provoked: a pause', ended, record.calls[call + 1]?.began, 'broken');
  });
  return [...calls, ...holds, ...pauses].sort((a, b) => a.start - b.start);
}

function copyAttachments({ result }: Observation, folder: string): AllureStep['attachments'] {
  return result.attachments.flatMap(({ name, contentType, path, base64 }) => {
    if (name.startsWith('_') || contentType.includes('allure')) return [];
    const source = `${randomUUID()}-attachment${path ? extname(path) : '.txt'}`;
    if (base64) writeFileSync(join(folder, source), Buffer.from(base64, 'base64'));
    else if (path && existsSync(path)) copyFileSync(path, join(folder, source));
    else return [];
    return { name, source, type: name === 'trace' ? TRACE_TYPE : contentType };
  });
}

function writeResult(folder: string, subject: Subject, label: string, lines: string[], failure: Observation): void {
  const { test, browser } = subject;
  const [uuid, stop] = [randomUUID(), Date.now()];
  const start = stop - failure.result.duration;
  const fullName = `${test.title} (${label})`;
  const result = {
    ...{ uuid, fullName, start, stop, status: 'failed', stage: 'finished' },
    name: `${test.titles.at(-1)} (${label})`,
    titlePath: [test.file, ...test.titles.slice(0, -1)],
    // The report groups failures by the error in this message, so that goes with the stack instead.
    statusDetails: {
      message: lines.filter((line) => !line.startsWith(ERROR_LABEL)).join('\n'),
      trace: failure.result.errors.join('\n\n'),
    },
    parameters: [{ name: 'Project', value: browser }],
    labels: [{ name: 'suite', value: test.file }],
    steps: failure.record ? stepsOf(failure.record, start) : [],
    attachments: copyAttachments(failure, folder),
  };
  writeFileSync(join(folder, `${uuid}-result.json`), JSON.stringify(result));
}

/** Resolves to the report's page. */
export async function writeReport(subjects: Subject[], replayOf: ReplayOf, scratch: string): Promise<string> {
  const folder = join(scratch, 'results');
  mkdirSync(folder);
  for (const subject of subjects) {
    for (const cause of subject.causes)
      writeResult(folder, subject, cause.kind, causeLines(cause, replayOf(subject, cause)), cause.failure);
    const failure = subject.causes.length ? undefined : plainFailures(subject).at(-1);
    if (failure) writeResult(folder, subject, subject.verdict, failureLines(subject), failure);
  }
  const places = { results: [folder], output: outputFolder('report'), history: join(scratch, 'history') };
  return (await buildReport(places, 'auto')).index;
}
