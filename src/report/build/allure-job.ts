// The input of the process that runs Allure: the result files, and what to add to each for the browser matrix.
import type { Parameter } from '../allure-message';
import { hasFailed } from '../results/outcomes';
import { causeOf } from '../summary/cause';
import { onSystem, type Column } from '../summary/columns';
import type { Matrix } from '../summary/matrix';
import type { Summary } from '../summary/read-summary';
import { oneLine } from '../summary/tables';

export interface Environment {
  id: string;
  name: string;
}

export interface Attempt {
  path: string;
  name: string;
  start: number;
  parameters: Parameter[];
  environment: Environment;
  /** The name of its column in the matrix. */
  browser: string;
  system: string;
  cause?: string;
  /** Set if it passed after an earlier attempt failed. */
  flaky: boolean;
  /** Numbers the duplicates, from 2, if concurrent runs ran the same test. */
  copy?: number;
}

export interface AllureJob {
  /** Oldest first within a test, since Allure links a test's other environments to the attempt that it read last. */
  attempts: Attempt[];
  environments: Environment[];
  /** The other files of the results folders: attachments, hooks, global errors, `executor.json` and the like. */
  otherFiles: string[];
  matrix: Matrix;
  output: string;
  /** The stored history. Allure works on a copy at `historyPath`, and the new version is written to `nextHistory`. */
  storedHistory: string;
  historyPath: string;
  nextHistory: string;
  historyLimit: number;
  singleFile: boolean;
  /** Where the results of the quality gate are to be written. */
  gatePath: string;
}

/** Allure refuses longer environment names, and ones that look like paths, since it makes a folder for each. */
const NAME_LENGTH = 60;

/** Makes the texts unique by adding a number to each repetition. */
const distinct = (texts: string[]): string[] =>
  texts.map((text, index) => (texts.indexOf(text) < index ? `${text}-${index + 1}` : text));

function environmentsOf(columns: Column[]): Environment[] {
  const fit = (column: Column): string =>
    oneLine(onSystem(column))
      .replace(/[/\\]|^\.+$/g, '-')
      .slice(0, NAME_LENGTH)
      .trim();
  const names = distinct(columns.map((column) => fit(column) || 'default'));
  const ids = distinct(names.map((name) => name.toLowerCase().replace(/[^a-z\d]+/g, '-')));
  return names.map((name, index) => ({ id: ids[index] as string, name }));
}

export function describeAttempts({ columns }: Summary): Pick<AllureJob, 'attempts' | 'environments'> {
  const filled = columns.filter(({ outcomes }) => outcomes.length);
  const environments = environmentsOf(filled);
  const attempts = filled.flatMap(({ outcomes, name: browser, system }, index) =>
    outcomes.flatMap(({ attempts: files, status, failure, copy }) =>
      files.map((file, at) => {
        const { name, start, parameters = [] } = file.result;
        const flaky = status === 'flaky' && at === files.length - 1;
        const failed = flaky ? failure : hasFailed(file) ? file : undefined;
        const cause = failed && oneLine(causeOf(failed.result.statusDetails));
        const environment = environments[index] as Environment;
        return { path: file.path, name, start, parameters, environment, browser, system, cause, flaky, copy };
      }),
    ),
  );
  return { attempts, environments };
}
