// Allure's history file has one line for each build. Allure appends in place and fails on a truncated line, so it works
// on a checked copy. An entry's key is `<test>.<digest of its parameters>`, whatever the environment. A project's first
// operating system keeps that key, so that a stored history continues. Each further system adds a parameter to the
// digest.
import type { HistoryDataPoint, HistoryTestResult, TestParameter } from '@allurereport/core-api' with {
  'resolution-mode': 'import',
};
import { appendFileSync, createReadStream, existsSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { log } from '../../base/log';
import type { Parameter } from '../allure-message';
import { BROWSER_LABEL, CAUSE_LABEL, RAN_ON_LABEL, withSystem } from './adapt-result';
import { NOISE } from './allure-config';
import type { AllureJob, Attempt } from './allure-job';

type Entry = [key: string, result: HistoryTestResult];

const UNREAD_LABELS = [...NOISE, BROWSER_LABEL, CAUSE_LABEL];

const digestIn = (key: string): string => key.slice(key.indexOf('.') + 1);
const systemOf = ({ labels }: HistoryTestResult): string | undefined =>
  labels?.find(({ name }) => name === RAN_ON_LABEL)?.value;

function parse(line: string): HistoryDataPoint | undefined {
  try {
    const point = JSON.parse(line) as HistoryDataPoint;
    return Object.values(point.testResults).every((result) => result.name !== undefined) ? point : undefined;
  } catch (error) {
    if (line) log.api.dropped("a torn line of Allure's history is left out")(error);
    return undefined;
  }
}

/** Reads the builds one at a time, since each can take megabytes. */
async function* pointsIn(path: string): AsyncGenerator<HistoryDataPoint> {
  if (!existsSync(path)) return;
  for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
    const point = parse(line.trim());
    if (point) yield point;
  }
}

const append = (path: string, point: HistoryDataPoint): void => appendFileSync(path, `${JSON.stringify(point)}\n`);

export class AllureHistory {
  /** For each digest of the stored history, the system that it was last recorded on, where that is known. */
  private readonly stored = new Map<string, string | undefined>();
  private earlierRuns = 0;

  constructor(
    private readonly job: AllureJob,
    private readonly digest: (parameters: TestParameter[]) => string,
  ) {}

  /** Whether this attempt's system needs a history key of its own. Call it after `prepare`. */
  isFurtherSystem({ parameters, system }: Attempt): boolean {
    return !!system && this.stored.get(this.digestOf(parameters)) !== system;
  }

  /** Writes the copy that Allure reads. */
  async prepare(): Promise<void> {
    for await (const { testResults } of this.earlierPoints()) {
      this.earlierRuns++;
      for (const [key, result] of Object.entries(testResults))
        this.stored.set(digestIn(key), systemOf(result) ?? this.stored.get(digestIn(key)));
    }
    const further = this.assignKeys();
    writeFileSync(this.job.historyPath, '');
    for await (const point of this.earlierPoints()) {
      const entries = Object.entries(point.testResults)
        .flatMap((entry) => [entry, ...shared(entry, further)])
        .map(slim);
      append(this.job.historyPath, { ...point, testResults: Object.fromEntries(entries) });
    }
  }

  /** Writes the history to be stored: the earlier runs as they were, and the one that Allure has added to its copy. */
  async finish(): Promise<void> {
    const { historyPath, historyLimit, nextHistory } = this.job;
    let [surplus, newest] = [this.earlierRuns + 1 - historyLimit, undefined as HistoryDataPoint | undefined];
    writeFileSync(nextHistory, '');
    for await (const point of this.earlierPoints()) if (surplus-- <= 0) append(nextHistory, point);
    for await (const point of pointsIn(historyPath)) newest = point;
    if (newest) append(nextHistory, newest);
  }

  private digestOf(parameters: Parameter[]): string {
    return this.digest(parameters as TestParameter[]);
  }

  /** The stored runs, except those that an earlier report of these same results has added. */
  private async *earlierPoints(): AsyncGenerator<HistoryDataPoint> {
    const current = new Set(this.job.attempts.map(({ start, name }) => `${start} ${name}`));
    for await (const point of pointsIn(this.job.storedHistory))
      if (!Object.values(point.testResults).some(({ start, name }) => current.has(`${start} ${name}`))) yield point;
  }

  /** Gives each unclaimed plain digest to the first system. Returns the other systems' digests, by plain digest. */
  private assignKeys(): Map<string, Set<string>> {
    const further = new Map<string, Set<string>>();
    const attempts = this.job.attempts.filter(({ system }) => system);
    for (const { parameters, system } of attempts.sort((a, b) => a.system.localeCompare(b.system, 'en'))) {
      const [plain, own] = [this.digestOf(parameters), this.digestOf(withSystem(parameters, system, true))];
      if (!this.stored.get(plain) && !this.stored.has(own)) this.stored.set(plain, system);
      if (this.stored.get(plain) !== system) further.set(plain, (further.get(plain) ?? new Set<string>()).add(own));
    }
    return further;
  }
}

/** Copies an entry without a system, as releases before 0.3.0 wrote them, to each further system of its project. */
function shared([key, result]: Entry, further: Map<string, Set<string>>): Entry[] {
  const digests = systemOf(result) ? [] : [...(further.get(digestIn(key)) ?? [])];
  return digests.map((digest) => {
    const historyId = key.replace(digestIn(key), digest);
    return [historyId, { ...result, historyId }];
  });
}

/** Drops the labels that no page shows, since Allure keeps the history in memory and repeats it for each test. */
function slim([key, result]: Entry): Entry {
  const isRead = ({ name }: { name: string }): boolean => !name.startsWith('_') && !UNREAD_LABELS.includes(name);
  return [key, { ...result, labels: result.labels?.filter(isRead) }];
}
