import { Command, Option } from 'commander';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildReport } from '../report/build/build-report';
import { serveReport } from '../report/build/serve-report';
import { REPORT_FOLDER } from '../report/folders';
import { findResultFolders } from '../report/results/result-files';
import { historyOption, resultsArgument } from './report-arguments';

interface Options {
  output: string;
  history: string;
  folder?: boolean;
  open?: boolean;
}

async function report(roots: string[], { output, history, folder, open }: Options): Promise<void> {
  const places = { results: findResultFolders(roots), output, history };
  const { index, singleFile } = await buildReport(places, folder ? 'folder' : 'file');
  const fileUrl = pathToFileURL(index).href;
  if (singleFile) console.log(`The report is ready. Open it in a browser: ${fileUrl}`);
  else console.log(`The report is in ${dirname(index)}. It needs a web server${open ? '.' : ': add --open.'}`);
  if (!open) return;
  const url = singleFile ? fileUrl : await serveReport(dirname(index));
  if (!singleFile) console.log(`Serving it at ${url} until you press Ctrl+C.`);
  await (await import('open')).default(url);
}

export const reportCommand = new Command('report')
  .description('build the Allure report of the last run')
  .addArgument(resultsArgument())
  .option('-o, --output <folder>', 'where to write it', REPORT_FOLDER)
  .option('--single-file', 'write one index.html that opens from disk (the default)')
  .addOption(new Option('--folder', 'write a site of many files, for a web server').conflicts('singleFile'))
  .option('--open', 'open it in your browser')
  .addOption(historyOption())
  .action(report);
