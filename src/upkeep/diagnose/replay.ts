// Runs one test once under a cause, with the runner's own output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { DrivewrightError } from '../../errors';
import { showPattern } from '../../runner/provoke/pattern';
import type { Hold } from '../../runner/provoke/plan';
import type { RunRecord } from '../../runner/provoke/run-record';
import { WHOLE_BROWSER } from '../../runner/stand-in/whole-browser';
import { UsageError } from '../child-run/arguments';
import { outputFolder } from './output-folder';
import type { Replay, TestName } from './replay-token';
import { requestAt } from './request-candidates';
import { keyOf, type Subject } from './subject';
import { listFiles, passesFor, planRun, subjectsOf, type Session } from './suite';

export interface ReplaySettings {
  repeatEach?: string;
  reporter?: string;
  trace?: string;
}

/** Two answers cannot swap once the page asks only for the later one, as after debouncing. */
const hasLostItsRival = ({ request, behind }: Hold, record: RunRecord): boolean =>
  !!behind && !requestAt(record, request) && !!requestAt(record, behind);

/** What a run that passed did not try, so that it proves nothing. */
function missedIn({ provocation, after }: Replay, record: RunRecord, earlier: RunRecord[]): string | undefined {
  const { holds = [], pauses = [] } = provocation;
  if (holds.length && record.lacksBidi) return 'requests cannot be held without WebDriver BiDi';
  const isMissed = (hold: Hold, index: number): boolean =>
    !record.requests.some((request) => request.hold?.index === index) && !hasLostItsRival(hold, record);
  const request = holds.find(isMissed)?.request;
  if (request) {
    const again = request.nth ? ` ${request.nth + 1} times` : '';
    return `the test did not request ${showPattern(request.pattern)}${again}`;
  }
  if (pauses[0] && !record.pauses.length) return `the test made no call ${showPattern(pauses[0].after.pattern)}`;
  const other = after.find((test) => !earlier.some(({ key }) => key === keyOf(test)));
  return other && `"${other.title}" did not run before it`;
}

function whyItPassed({ environment = {}, provocation: { holds = [] } }: Replay, record: RunRecord): string {
  if (Object.keys(environment).some((name) => !(name in record.environment)))
    return 'The cause no longer applies, because the test or the config now fixes that setting itself.';
  if (holds.some((hold) => hasLostItsRival(hold, record)))
    return 'The cause no longer applies, because the page now makes only the later of the two requests.';
  return 'The test passed under the cause.';
}

function conclude(replay: Replay, records: RunRecord[]): number {
  const own = records.filter(({ key }) => key === keyOf(replay.test));
  const [missed] = own.flatMap((record) => missedIn(replay, record, records.slice(0, records.indexOf(record))) ?? []);
  const [first] = own;
  if (!first || missed) {
    console.error(`The cause was never applied, so this run proves nothing: ${missed ?? 'the test did not run'}.`);
    return 1;
  }
  console.error(whyItPassed(replay, first));
  return 0;
}

/** Resolves to the exit code. The config's reporters are left out, since they would replace the last report. */
export async function runReplay(session: Session, replay: Replay, settings: ReplaySettings): Promise<number> {
  const { repeatEach = '1', reporter = 'list', trace } = settings;
  if (!/^[1-9]\d*$/.test(repeatEach)) throw new UsageError('--repeat-each needs a whole number, at least 1.');
  const subjects = subjectsOf(await listFiles(session, [replay.test, ...replay.after]));
  const find = (name: TestName): Subject => {
    const subject = subjects.find(({ key }) => key === keyOf(name));
    if (subject) return subject;
    throw new DrivewrightError(`There is no test "${name.title}" any more. Run the diagnosis again.`);
  };
  const passes = passesFor(find(replay.test), replay.provocation, replay.after.map(find), subjects);
  const { folder, args, env, nodeArgs } = planRun(session, passes, replay.environment, Number(repeatEach));
  const own = [`--reporter=${reporter}`, `--output=${outputFolder('replay')}`, '--retries=0', '--workers=1'];
  const program = [...nodeArgs, join(__dirname, '../../cli/main.js'), 'test'];
  const child = spawn(
    process.execPath,
    [
      ...program,
      ...args,
      ...own,
      '--update-snapshots=none',
      '--max-failures=0',
      ...(trace ? [`--trace=${trace}`] : []),
    ],
    { env: { ...process.env, ...WHOLE_BROWSER, PLAYWRIGHT_LAST_RUN_OUTPUT_FILE: undefined, ...env }, stdio: 'inherit' },
  );
  session.signal.addEventListener('abort', () => child.kill('SIGINT'));
  const [code] = (await once(child, 'close')) as [number | null];
  session.signal.throwIfAborted();
  return code === 0 ? conclude(replay, folder.records) : (code ?? 1);
}
