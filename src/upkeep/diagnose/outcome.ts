// What a diagnosis prints, for people and as JSON.
import { relative } from 'node:path';
import { counted } from '../../base/counted';
import type { Subject, Verdict } from './subject';
import type { Cause, Observation } from './types';

export type ReplayOf = (subject: Subject, cause: Cause) => string;

export const ERROR_LABEL = '  Error:  ';

const VERDICTS: Verdict[] = ['flaky', 'broken', 'stable'];

export const plainFailures = ({ plain }: Subject): Observation[] => plain.filter(({ hasPassed }) => !hasPassed);

const firstLine = ({ result }: Observation): string => (result.errors[0] ?? result.status).trim().split('\n')[0] ?? '';

export function jsonOf(subjects: Subject[], replayOf: ReplayOf): object {
  const tests = subjects.map((subject) => {
    const { test, browser, verdict, runs } = subject;
    const causes = subject.causes.map((cause) => ({
      kind: cause.kind,
      summary: cause.summary,
      replay: replayOf(subject, cause),
    }));
    return { title: test.title, browser, verdict, runs, causes };
  });
  return { version: 1, tests };
}

export function causeLines({ summary, place, failure, cure }: Cause, replay: string): string[] {
  return [
    `It ${summary}.`,
    ...(place ? [`  Line:   ${relative('.', place.file)}:${place.line}`] : []),
    ERROR_LABEL + firstLine(failure),
    `  Cure:   ${cure}`,
    `  Replay: ${replay}`,
  ];
}

/** For a test that failed without provocation and has no cause. */
export function failureLines(subject: Subject): string[] {
  const failures = plainFailures(subject);
  const [last] = failures.slice(-1);
  if (!last || subject.causes.length) return [];
  const how = `It failed without provocation in ${failures.length} of ${counted(subject.plain.length, 'run')}`;
  return [subject.verdict === 'broken' ? `${how}.` : `${how}, and no cause was found.`, ERROR_LABEL + firstLine(last)];
}

export function printOutcome(subjects: Subject[], replayOf: ReplayOf): string {
  if (!subjects.length) return 'No tests were selected.';
  const withVerdict = (wanted: Verdict): Subject[] => subjects.filter(({ verdict }) => verdict === wanted);
  const blocks = VERDICTS.flatMap(withVerdict).map((subject) => {
    const { verdict, name, runs, causes, notes } = subject;
    const lines = [
      ...causes.flatMap((cause) => causeLines(cause, replayOf(subject, cause))),
      ...failureLines(subject),
      ...notes,
    ];
    const details = lines.map((line) => `  ${line}\n`).join('');
    return `${verdict.padEnd(6)} ${name} (${counted(runs, 'run')})\n${details}${details && '\n'}`;
  });
  const counts = VERDICTS.map((verdict) => `${withVerdict(verdict).length} ${verdict}`).join(', ');
  return `\n${blocks.join('').trimEnd()}\n\n${counts}.`;
}
