// Builds the Allure report beside the old one, and replaces that only once the new one is complete.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { isInside } from '../../base/is-inside';
import { platform } from '../../base/platform';
import { writeAtomically } from '../../base/write-atomically';
import { DrivewrightError } from '../../errors';
import { absorbResults } from '../../memory/store';
import { recordRuns } from '../flaky/run-history';
import { filesIn } from '../results/result-files';
import { errorsFileOf } from '../results/run-errors';
import { summaryMarkdown } from '../summary/markdown';
import type { Matrix } from '../summary/matrix';
import { readSummary, type Summary, type SummarySource } from '../summary/read-summary';
import { warn } from '../../base/warn';
import { describeAttempts, type AllureJob } from './allure-job';
import { overviewHtml } from './overview';
import { finishPage, type ReportForm } from './report-page';

export interface ReportPlaces extends SummarySource {
  output: string;
  history: string;
}

export interface BuiltReport {
  index: string;
  form: ReportForm;
  /** The matrix, including the results of the quality gate. */
  matrix: Matrix;
}

/** `auto` chooses a single file while the results are small enough for that to open quickly. */
export type WantedForm = 'auto' | 'file' | 'site';

const HISTORY_LIMIT = 20;
/** The size limits for a single file. It holds the results as text, and a JavaScript string is at most 500 MB. */
export const SINGLE_FILE_MB = { auto: 40, file: 250 };
/** What Allure writes for each attempt besides its steps: its page, its history and its place in each list. */
const BYTES_FOR_ATTEMPT = 10_000;
/** The draft is built inside the output folder, so that it can be moved into place by renaming and not copying. */
const DRAFT = '.drivewright-draft-';

function assertReplaceable({ output, results, history }: ReportPlaces): void {
  if (!existsSync(output) || readdirSync(output).every((name) => name.startsWith(DRAFT))) return;
  const index = join(output, 'index.html');
  const isReport =
    existsSync(index) && ['allureReportOptions', 'Allure Report'].some((sign) => readFileSync(index).includes(sign));
  if (isReport && !['.', history, ...results].some((path) => isInside(output, path))) return;
  throw new DrivewrightError(`${output} holds other files than a report, so it was left alone. Choose another folder.`);
}

function otherFiles({ results, without = [] }: ReportPlaces): string[] {
  const left = ['-result.json', '.tmp', ...without.map(errorsFileOf)];
  return results
    .flatMap((folder) => filesIn(folder, '').sort())
    .filter((path) => !left.some((end) => path.endsWith(end)) && statSync(path, { throwIfNoEntry: false })?.isFile());
}

function chooseForm(
  wanted: WantedForm,
  { attempts, otherFiles: others }: Pick<AllureJob, 'attempts' | 'otherFiles'>,
): ReportForm {
  if (wanted === 'site') return wanted;
  const sizes = [...attempts.map(({ path }) => path), ...others].map((path) => statSync(path).size);
  const bytes = sizes.reduce((sum, size) => sum + size, attempts.length * BYTES_FOR_ATTEMPT);
  if (bytes <= SINGLE_FILE_MB[wanted] * 1e6) return 'file';
  warn(
    `The results are larger than ${SINGLE_FILE_MB[wanted]} MB, so the report is a folder and not a single file. ` +
      'It opens from disk too. Keep the whole folder when you publish it.',
  );
  return 'page with data';
}

async function runAllure(job: AllureJob, jobPath: string): Promise<Matrix> {
  writeFileSync(jobPath, JSON.stringify(job));
  // On a large machine, Node would use twice the memory that Allure needs. The flag avoids that, but costs time.
  const args = [...(job.singleFile ? [] : ['--optimize-for-size']), join(__dirname, 'run-allure.js'), jobPath];
  const { stderr } = await promisify(execFile)(process.execPath, args, { maxBuffer: 1e8 }).catch(
    (error: Error & { stderr?: string }) => {
      throw new DrivewrightError(`Allure could not build the report: ${error.stderr?.trim() || error.message}`);
    },
  );
  if (!existsSync(join(job.output, 'index.html')))
    throw new DrivewrightError(`Allure could not build the report: ${stderr.trim()}`);
  return { ...job.matrix, ...(JSON.parse(readFileSync(job.gatePath, 'utf8')) as Pick<Matrix, 'gate'>) };
}

/** The output folder itself stays, since it may be a mount or a link. */
function replaceReport(output: string, scratch: string, draft: string): void {
  // index.html marks the folder as a report that we may replace, so it is never removed, only overwritten.
  const isPage = (name: string): number => Number(name.endsWith('index.html'));
  const old = filesIn(output, '').filter((path) => resolve(path) !== resolve(scratch) && !isPage(path));
  for (const path of old) platform.removeFolder(path);
  for (const name of readdirSync(draft).sort((a, b) => isPage(b) - isPage(a)))
    platform.replaceFile(join(draft, name), join(output, name));
}

export async function buildReport(
  places: ReportPlaces,
  wanted: WantedForm,
  summary: Summary = readSummary(places),
): Promise<BuiltReport> {
  assertReplaceable(places);
  const { output, history } = places;
  const input = { ...describeAttempts(summary), otherFiles: otherFiles(places), matrix: summary.matrix };
  const form = chooseForm(wanted, input);

  mkdirSync(output, { recursive: true });
  const scratch = mkdtempSync(join(output, DRAFT));
  const job: AllureJob = {
    ...input,
    output: join(scratch, 'report'),
    storedHistory: join(history, 'allure-history.jsonl'),
    historyPath: join(scratch, 'history.jsonl'),
    nextHistory: join(scratch, 'next-history.jsonl'),
    historyLimit: HISTORY_LIMIT,
    singleFile: form === 'file',
    gatePath: join(scratch, 'gate.json'),
  };
  try {
    const matrix = await runAllure(job, join(scratch, 'job.json'));
    finishPage(job.output, form, overviewHtml(matrix));
    writeFileSync(join(job.output, 'summary.md'), summaryMarkdown(matrix));
    replaceReport(output, scratch, job.output);
    try {
      if (job.attempts.length) writeAtomically(job.storedHistory, readFileSync(job.nextHistory));
      recordRuns(history, summary.run.outcomes);
      absorbResults(places.results, history);
    } catch (error) {
      warn(`The run was not added to the history: ${(error as Error).message}`);
    }
    return { index: resolve(output, 'index.html'), form, matrix };
  } finally {
    platform.removeFolder(scratch);
  }
}
