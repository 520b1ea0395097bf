// Names the entries that should leave the quarantine file, from what one run or several shards found.

export interface EntryState {
  /** The file and the line. */
  place: string;
  test: string;
  browser?: string;
  expiredOn?: string;
  /** `unknown` means that a filter may have left the test out. */
  match: 'found' | 'no test' | 'no project' | 'not in shard' | 'unknown';
}

interface Run {
  shard: { current: number; total: number } | null;
  system?: string;
  projects?: unknown;
  quarantine?: EntryState[];
}

function hasAllShards(run: Run, runs: Run[]): boolean {
  const planOf = ({ shard, system, projects }: Run): string => JSON.stringify([shard?.total, system, projects]);
  const present = new Set(runs.filter((other) => planOf(other) === planOf(run)).map(({ shard }) => shard?.current));
  return present.size === run.shard?.total;
}

export function entryProblems(runs: Run[]): string[] {
  const keyOf = ({ test, browser }: EntryState): string => JSON.stringify([test, browser]);
  const all = runs.flatMap(({ quarantine = [] }) => quarantine);
  const found = new Set(all.filter(({ match }) => match === 'found').map(keyOf));
  const problems = runs.flatMap((run) =>
    (run.quarantine ?? []).flatMap((state) => {
      const { place, test, browser, expiredOn, match } = state;
      const isGone = match === 'no test' || (match === 'not in shard' && hasAllShards(run, runs));
      const faults = [
        expiredOn && `expired on ${expiredOn}, and excuses nothing`,
        match === 'no project' && `matches no test, since no project is named "${browser}"`,
        isGone && !found.has(keyOf(state)) && 'matches no test',
      ];
      return faults.flatMap((fault) => (fault ? `${place}: the entry "${test}" ${fault}.` : []));
    }),
  );
  return [...new Set(problems)];
}
