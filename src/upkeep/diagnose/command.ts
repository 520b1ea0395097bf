// `drivewright diagnose`: from the command's arguments to its output and its exit code.
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { warn } from '../../base/warn';
import { parseRunnerArguments, UsageError } from '../child-run/arguments';
import { withScratch } from '../child-run/scratch';
import { runDiagnosis } from './diagnosis';
import { jsonOf, printOutcome, type ReplayOf } from './outcome';
import { runReplay, type ReplaySettings } from './replay';
import { readReplay, replayCommand } from './replay-token';
import { writeReport } from './report';
import type { Session } from './suite';

export interface DiagnoseOptions {
  runs: number;
  json?: boolean;
  replay?: string;
}

/** The options of the runner that a diagnosis ignores and a replay takes. */
const REPLAY_OPTIONS = {
  'repeat-each': { type: 'string' },
  reporter: { type: 'string' },
  trace: { type: 'string' },
} as const;

async function replay(session: Session, args: string[], token: string): Promise<void> {
  const { filters, projects } = session.runner;
  if (filters.length || projects.length)
    throw new UsageError(`A replay knows its test and project, so it takes no ${[...filters, ...projects][0]}.`);
  const { values } = parseArgs({ args, options: REPLAY_OPTIONS, strict: false });
  const settings = { ...values, repeatEach: values['repeat-each'] } as ReplaySettings;
  process.exitCode = await runReplay(session, readReplay(token), settings);
}

async function search(session: Session, { runs, json }: DiagnoseOptions, exec: string): Promise<void> {
  const subjects = await runDiagnosis(session, runs);
  const replayOf: ReplayOf = (subject, cause) => replayCommand(exec, session.runner, subject, cause);
  if (json) for (const { name, notes } of subjects) for (const note of notes) console.error(`${name}: ${note}`);
  console.log(json ? JSON.stringify(jsonOf(subjects, replayOf), null, 2) : printOutcome(subjects, replayOf));
  if (subjects.every(({ verdict }) => verdict === 'stable')) return;
  process.exitCode = 1;
  await writeReport(subjects, replayOf, session.scratch).then(
    (page) => console[json ? 'error' : 'log'](`The findings are also in ${pathToFileURL(page).href}`),
    (error: Error) => warn(`The report of the findings was not written: ${error.message}`),
  );
}

/** `exec` is how the user's package manager runs a program, such as `npx`. */
export async function diagnose(args: string[], options: DiagnoseOptions, exec: string): Promise<void> {
  const runner = parseRunnerArguments(args, 'diagnose');
  const token = options.replay;
  const ignored = runner.ignored.filter((name) => token === undefined || !(name.slice(2) in REPLAY_OPTIONS));
  if (ignored.length) console.error(`Ignoring ${ignored.join(', ')}, which diagnose sets for itself.`);
  if (token !== undefined && options.json) throw new UsageError('A replay has no --json. Use --reporter=json.');
  await withScratch((scratch, signal) => {
    const session = { scratch, signal, runner };
    return token === undefined ? search(session, options, exec) : replay(session, args, token);
  });
}
