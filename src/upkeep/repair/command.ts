// `drivewright repair`: from the command's arguments to its output, its exit code and the written files.
import { join } from 'node:path';
import { absorbResults, readMemory, remember } from '../../memory/store';
import { HISTORY_FOLDER, RESULTS_FOLDER } from '../../report/folders';
import { parseRunnerArguments } from '../child-run/arguments';
import { withScratch } from '../child-run/scratch';
import { readLastRun } from './last-run';
import { NOTHING_FAILED, outcomeOf, type Outcome } from './outcome';
import { printOutcome } from './print';
import { Repair } from './repair';
import { Suite } from './suite';

export interface RepairOptions {
  write?: boolean;
  json?: boolean;
  results?: string[];
  history: string;
}

export async function repairLocators(args: string[], options: RepairOptions): Promise<void> {
  const runner = parseRunnerArguments(args, 'repair');
  if (runner.ignored.length) console.error(`Ignoring ${runner.ignored.join(', ')}, which repair sets for itself.`);
  const lastRun = readLastRun(options.results ?? [RESULTS_FOLDER]);

  const attempt = async (scratch: string, signal: AbortSignal): Promise<Outcome> => {
    // What CI remembered joins a copy of the memory, so that the user's own stays as it is.
    const historyDir = join(scratch, 'history');
    remember(historyDir, readMemory(options.history).tests);
    absorbResults(lastRun.folders, historyDir);
    const suite = await Suite.list(runner, { scratch, signal, standIn: lastRun.standIn });
    const repair = new Repair(suite, lastRun, historyDir);
    const patch = await repair.run();
    signal.throwIfAborted();
    // This does not yield, so Ctrl+C cannot come between two files.
    if (options.write) patch.write();
    return outcomeOf(repair, patch, !!options.write);
  };
  // Yarn's Plug'n'Play finds packages only for files inside the project, so the mirror has to be there.
  const parent = process.versions.pnp ? HISTORY_FOLDER : undefined;
  const outcome = lastRun.hasFailures ? await withScratch(attempt, parent) : NOTHING_FAILED;

  console.log(options.json ? JSON.stringify(outcome, null, 2) : printOutcome(outcome));
  if (outcome.errors.length || outcome.tests.some(({ status }) => status === 'failing')) process.exitCode = 1;
}
