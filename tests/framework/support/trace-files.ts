// Reads the traces that a run leaves.
import { unzipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, type Project } from './project';

export function outputOf(project: Project, part: string, file = 'trace.zip') {
  const folder = readdirSync(project.path('test-results')).find((name) => name.includes(part));
  return project.path(`test-results/${folder}/${file}`);
}

export const entriesOf = (trace: string) =>
  Object.entries(unzipSync(readFileSync(trace))).map(([name, bytes]) => ({ name, bytes: Buffer.from(bytes) }));

/** The trace of the test whose folder has `part` in its name holds a snapshot, a message, a body and a filmstrip. */
export function expectTraced(project: Project, part: string, wanted: { html: string; console: string; body: string }) {
  const entries = entriesOf(outputOf(project, part));
  const lines = entries.flatMap(({ name, bytes }) => (name.endsWith('.trace') ? bytes.toString().split('\n') : []));
  const events = (type: string) => lines.filter((line) => line.startsWith(`{"type":"${type}"`)).join('\n');
  expect(events('frame-snapshot')).toContain(wanted.html);
  expect(events('console')).toContain(`"text":"${wanted.console}"`);
  expect(events('screencast-frame')).toContain('.jpeg');
  expect(entries.filter(({ name }) => name.endsWith('.body')).map(({ bytes }) => bytes.toString())).toContain(
    wanted.body,
  );
}
