// Finds the browsers and shards whose results should be there and are not.
import type { RunResults } from '../results/read-run';
import { label, SYSTEM_LABEL } from '../results/result-files';
import { liesWhereWritten, type RunRecord } from '../results/run-record';

export interface Gap {
  browser: string;
  system: string;
  reason: string;
  /** Set if the user chose to run only some projects on this machine. The gap is shown, but is not an error. */
  isChosen?: boolean;
}

function faultOf({ status, tests, shard }: RunRecord): string[] {
  const run = shard ? `shard ${shard.current}/${shard.total}` : 'the run';
  if (status !== 'passed' && status !== 'failed') return [`${run} did not finish`];
  return status === 'failed' && !tests ? [`${run} stopped before its first test`] : [];
}

function absentShards(runs: RunRecord[]): string[] {
  if (runs.some(({ shard }) => !shard)) return [];
  return [...new Set(runs.map(({ shard }) => shard?.total ?? 0))].flatMap((total) =>
    Array.from({ length: total }, (_, index) => index + 1)
      .filter((current) => !runs.some(({ shard }) => shard?.total === total && shard.current === current))
      .map((current) => `no results from shard ${current}/${total}`),
  );
}

/** The projects and systems that should have results: those in `expected`, or else every project on every system. */
function expectedPairs({ records }: RunResults, expected?: string[]): Pick<Gap, 'browser' | 'system'>[] {
  const pairs = records.flatMap(({ system, projects }) => projects.map(({ name }) => ({ browser: name, system })));
  const named = expected?.flatMap((name) => {
    const ofProject = pairs.filter(({ browser }) => browser === name);
    const [, browser = name, system = ''] = /^(.*) on (\S+)$/.exec(name) ?? [];
    return ofProject.length ? ofProject : [{ browser, system }];
  });
  return [...new Map((named ?? pairs).map((pair) => [JSON.stringify(pair), pair])).values()];
}

export function findGaps(run: RunResults, expected?: string[]): Gap[] {
  const { records, outcomes } = run;
  const areLocal =
    !expected && records.every(liesWhereWritten) && new Set(records.map(({ place }) => place)).size === 1;
  return expectedPairs(run, expected).flatMap(({ browser, system }): Gap[] => {
    const own = outcomes.filter((outcome) => outcome.browser === browser);
    const runs = records.filter(
      (record) =>
        record.system === system && record.projects.some(({ name, selected }) => name === browser && selected),
    );
    if (!runs.length) {
      if (own.some((outcome) => !system || outcome.system === system)) return [];
      return [{ browser, system, reason: areLocal ? 'left out by --project' : 'no results', isChosen: areLocal }];
    }
    // On a Grid, the browser's system differs from the runner's. Report the gap in the browser's column.
    const driven = own.find(({ attempts }) => attempts.some(({ result }) => label(result, SYSTEM_LABEL) === system));
    const reasons = [...new Set(runs.flatMap(faultOf)), ...absentShards(runs)];
    return reasons.length ? [{ browser, system: driven?.system ?? system, reason: reasons.join(', ') }] : [];
  });
}
