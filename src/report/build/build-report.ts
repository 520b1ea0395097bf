// Builds the Allure report beside the old one, and replaces that only once the new one is whole.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { promisify } from 'node:util';
import { writeWhole } from '../../base/write-whole';
import { DrivewrightError } from '../../errors';
import { recordRun } from '../flaky/run-history';
import { markFlaky, outcomesOf } from '../results/outcomes';
import { filesIn, readResults } from '../results/result-files';
import { warn } from '../warn';
import { earlierRuns } from './allure-history';
import type { AllureJob } from './run-allure';

export interface ReportPlaces {
  /** Folders of Allure results. Several are merged. */
  results: string[];
  output: string;
  history: string;
}

export interface BuiltReport {
  index: string;
  singleFile: boolean;
}

const HISTORY_LIMIT = 20;
/** A single file holds its attachments as text, and JavaScript's strings end at about 500 MB. */
const SINGLE_FILE_MB = 250;
const ANALYTICS = /<script async src="https:\/\/www\.googletagmanager\.com[^>]*><\/script>/;

function assertReplaceable({ output, results, history }: ReportPlaces): void {
  if (!existsSync(output) || !readdirSync(output).length) return;
  const index = join(output, 'index.html');
  const isReport =
    existsSync(index) && ['allureReportOptions', 'Allure Report'].some((sign) => readFileSync(index).includes(sign));
  const isInside = (path: string): boolean => (resolve(path) + sep).startsWith(resolve(output) + sep);
  if (isReport && !['.', history, ...results].some(isInside)) return;
  throw new DrivewrightError(`${output} holds other files than a report, so it was left alone. Choose another folder.`);
}

function fitsOneFile(results: string[]): boolean {
  const bytes = results.flatMap((folder) => filesIn(folder, '')).reduce((sum, path) => sum + statSync(path).size, 0);
  if (bytes <= SINGLE_FILE_MB * 1e6) return true;
  warn(`The results are larger than ${SINGLE_FILE_MB} MB, so the report is a folder and not a single file.`);
  return false;
}

/**
 * In a single file, Allure's program comes before its data. If it starts before the browser has read that far, it looks for
 * files beside the page and shows an empty report. Told early that the data is in the page, it waits.
 */
function announceData(html: string): string {
  const announcement = 'window.allureReportData = ';
  return html.includes(announcement) ? html.replace('<head>', `<head><script>${announcement}{}</script>`) : html;
}

async function runAllure(job: AllureJob): Promise<void> {
  const args = [join(__dirname, 'run-allure.js'), JSON.stringify(job)];
  const { stderr } = await promisify(execFile)(process.execPath, args, { maxBuffer: 1e8 }).catch(
    (error: Error & { stderr?: string }) => {
      throw new DrivewrightError(`Allure could not build the report: ${error.stderr?.trim() || error.message}`);
    },
  );
  const index = join(job.output, 'index.html');
  if (!existsSync(index)) throw new DrivewrightError(`Allure could not build the report: ${stderr.trim()}`);
  // Allure has no switch for its usage tracking, and a private report should call nobody.
  writeFileSync(index, announceData(readFileSync(index, 'utf8').replace(ANALYTICS, '')));
}

export async function buildReport(places: ReportPlaces, form: 'file' | 'folder'): Promise<BuiltReport> {
  assertReplaceable(places);
  const { results, output, history } = places;
  const files = readResults(results);
  const outcomes = outcomesOf(files);
  markFlaky(outcomes);
  const singleFile = form === 'file' && fitsOneFile(results);

  const scratch = mkdtempSync(join(tmpdir(), 'drivewright-report-'));
  const draft = { output: join(scratch, 'report'), historyPath: join(scratch, 'history.jsonl') };
  const allureHistory = join(history, 'allure-history.jsonl');
  try {
    writeFileSync(draft.historyPath, earlierRuns(allureHistory, files));
    await runAllure({ ...draft, results, singleFile, historyLimit: HISTORY_LIMIT });
    // The folder itself stays, since it may be a mount or a link.
    for (const old of filesIn(output, '')) rmSync(old, { recursive: true });
    cpSync(draft.output, output, { recursive: true });
    try {
      if (files.length) writeWhole(allureHistory, readFileSync(draft.historyPath));
      recordRun(history, outcomes);
    } catch (error) {
      warn(`The run was not added to the history: ${(error as Error).message}`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return { index: resolve(output, 'index.html'), singleFile };
}
