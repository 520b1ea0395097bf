// Runs the recorded test once, in the browser in which it was recorded.
import { relative } from 'node:path';
import { escapeRegExp } from '../../base/escape-regexp';
import { DrivewrightError } from '../../errors';
import { runChild } from '../child-run/run-child';
import { Interrupted, withScratch } from '../child-run/scratch';
import type { OpenProject } from '../project/open-project';

export interface Replay {
  passed: boolean;
  errors: string[];
}

export async function replay(
  file: string,
  { folder, configFile, name, isConfigured }: OpenProject['project'],
  env: Record<string, string>,
): Promise<Replay> {
  const filter = `${escapeRegExp(relative(folder, file).replaceAll('\\', '/'))}$`;
  const args = [
    filter,
    ...(configFile ? [`--config=${configFile}`] : []),
    ...(isConfigured && name ? [`--project=${name}`] : []),
  ];
  try {
    const run = await withScratch((scratch, signal) => runChild({ args, scratch, signal, cwd: folder, env }));
    const own = run.results.filter(({ test }) => test.location.file === file);
    const errors = [...run.errors, ...run.results.flatMap((result) => result.errors)];
    const passed = own.length > 0 && own.every(({ status }) => status === 'passed');
    const whyNot = own.length
      ? 'The test was skipped.'
      : "The runner found no test in the file. Does its name fit the config's `testDir` and `testMatch`?";
    return { passed, errors: passed ? [] : errors.length ? errors : [whyNot] };
  } catch (error) {
    if (error instanceof Interrupted) throw new Interrupted('The replay was interrupted. The files are written.');
    if (!(error instanceof DrivewrightError)) throw error;
    return { passed: false, errors: [error.message] };
  }
}
