// The arguments and options that the report, flaky and mail commands share.
import { Argument, Option } from 'commander';
import { HISTORY_FOLDER, RESULTS_FOLDER } from '../report/folders';

export const resultsArgument = (): Argument =>
  new Argument('[results...]', 'folders of Allure results; those of several shards are merged').default(
    [RESULTS_FOLDER],
    RESULTS_FOLDER,
  );

export const historyOption = (): Option =>
  new Option('--history <folder>', 'where the history of runs is kept').default(HISTORY_FOLDER);

export const expectOption = (): Option =>
  new Option(
    '--expect <browser>',
    'a project that must have results, such as firefox or "firefox on Windows"; may be repeated (default: every project, on each system)',
  ).argParser((name, others?: string[]) => [...(others ?? []), name]);
