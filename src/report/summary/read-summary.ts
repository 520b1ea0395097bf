import { readRun, type ResultSource, type RunResults } from '../results/read-run';
import { columnsOf, type Column } from './columns';
import { findGaps } from './gaps';
import { matrixOf, type Matrix } from './matrix';

export interface SummarySource extends ResultSource {
  /** The browsers that should have results. By default, all of the config's projects on every system. */
  expected?: string[];
}

export interface Summary {
  run: RunResults;
  columns: Column[];
  matrix: Matrix;
}

export function readSummary(source: SummarySource): Summary {
  const run = readRun(source);
  const columns = columnsOf(run.outcomes, findGaps(run, source.expected));
  return { run, columns, matrix: matrixOf(run, columns) };
}
