// Workers record which browsers were skipped and whether any ran, so that the runner can say what was tested.
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writingTo } from '../base/folders';
import { redact } from '../base/secrets';

const VARIABLE = 'DRIVEWRIGHT_SKIP_RECORD';
const HAS_RUN = 'ran';

const written = new Set<string>();

function note(line: string): void {
  const file = process.env[VARIABLE];
  if (!file || written.has(line)) return;
  written.add(line);
  writingTo('output', dirname(file), () => {
    mkdirSync(dirname(file), { recursive: true });
    appendFileSync(file, `${line}\n`);
  });
}

/** Records that at least one browser has started in this run. */
export const noteBrowser = (): void => note(HAS_RUN);

export function noteSkip(project: string, reason: string): void {
  note(
    redact(`${project ? `the project "${project}"` : 'tests'}. ${reason.split(/, and Selenium Manager|\.?\n/)[0]}.`),
  );
}

/**
 * For the runner's process, before it starts workers. Returns the function that reads the record and removes it.
 * It lies in the run's output folder, so a runner that is killed leaves nothing that the next run does not clear.
 */
export function openSkipRecord(outputDir: string): () => { skipped: string[]; hasRun: boolean } {
  const file = join(outputDir, `.skips-${process.pid}`);
  process.env[VARIABLE] = file;
  return () => {
    delete process.env[VARIABLE];
    const lines = new Set(existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : []);
    rmSync(file, { force: true });
    return { hasRun: lines.delete(HAS_RUN), skipped: [...lines].sort() };
  };
}
