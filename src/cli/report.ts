import { Command, Option } from 'commander';
import { appendFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildReport } from '../report/build/build-report';
import { serveReport } from '../report/build/serve-report';
import { REPORT_FOLDER } from '../report/folders';
import { findResultFolders } from '../report/results/result-files';
import { summaryMarkdown } from '../report/summary/markdown';
import type { Matrix } from '../report/summary/matrix';
import { failsGate } from '../report/summary/tables';
import { shortSummary } from '../report/summary/text';
import { warn } from '../base/warn';
import { expectOption, historyOption, resultsArgument } from './report-arguments';

interface Options {
  output: string;
  history: string;
  expect?: string[];
  singleFile?: boolean;
  folder?: boolean;
  open?: boolean;
}

/** GitHub shows this file on the page of the workflow's run. */
function addToJobSummary(matrix: Matrix): void {
  try {
    if (process.env.GITHUB_STEP_SUMMARY)
      appendFileSync(process.env.GITHUB_STEP_SUMMARY, `\n${summaryMarkdown(matrix)}`);
  } catch (error) {
    warn(`The summary was not added to GITHUB_STEP_SUMMARY: ${(error as Error).message}`);
  }
}

async function report(roots: string[], { output, history, expect, singleFile, folder, open }: Options): Promise<void> {
  const places = { results: findResultFolders(roots), output, history, expected: expect };
  const { index, form, matrix } = await buildReport(places, folder ? 'site' : singleFile ? 'file' : 'auto');
  addToJobSummary(matrix);
  if (failsGate(matrix)) process.exitCode = 1;

  const url = form === 'site' && open ? await serveReport(dirname(index)) : pathToFileURL(index).href;
  if (form !== 'site') console.log(`The report is ready. Open it in a browser: ${url}`);
  else console.log(`The report is in ${dirname(index)}. It needs a web server${open ? '.' : ': add --open.'}`);
  if (form === 'site' && open) console.log(`Serving it at ${url} until you press Ctrl+C.`);
  console.log(`\n${shortSummary(matrix)}`);
  if (open) await (await import('open')).default(url);
}

export const reportCommand = new Command('report')
  .description('build the Allure report and the summary of the last run, and exit with 1 if its quality gate fails')
  .addArgument(resultsArgument())
  .option('-o, --output <folder>', 'where to write the report', REPORT_FOLDER)
  .option('--single-file', 'write one index.html even for results above 40 MB, up to 250 MB')
  .addOption(new Option('--folder', 'write a site of many files, for a web server').conflicts('singleFile'))
  .option('--open', 'open the report in your browser')
  .addOption(expectOption())
  .addOption(historyOption())
  .action(report);
