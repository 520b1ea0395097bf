// Allure appends a line to its history at every build, in place, and stops at a torn line. So it gets a checked copy.
import type { HistoryDataPoint, HistoryTestResult, TestParameter } from '@allurereport/core-api' with {
  'resolution-mode': 'import',
};
import { appendFileSync, createReadStream, existsSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { log } from '../../base/log';
import type { Parameter } from '../allure-message';
import { withSystem } from './adapt-result';
import type { AllureJob } from './allure-job';

/** For the digest of a test's parameters without a system: the digest with each system, and that one's environment. */
type Successors = Map<string, Map<string, string>>;

async function successorsOf({ attempts }: AllureJob): Promise<Successors> {
  const { md5 } = await import('@allurereport/core');
  const { stringifyHistoryParams } = await import('@allurereport/core-api');
  const digest = (parameters: Parameter[]): string => md5(stringifyHistoryParams(parameters as TestParameter[]));
  const successors: Successors = new Map();
  for (const { parameters, system, environment } of attempts.filter((attempt) => attempt.system)) {
    const own = successors.get(digest(parameters)) ?? new Map<string, string>();
    successors.set(digest(parameters), own.set(digest(withSystem(parameters, system)), environment.name));
  }
  return successors;
}

/**
 * An entry's key is `<test>.<digest of its parameters>`. Releases before 0.3.0 had no system among those, so nothing tells
 * where such an entry ran. It becomes the past of each system that the test's project now runs on.
 */
function migrate(entry: [string, HistoryTestResult], successors: Successors): [string, HistoryTestResult][] {
  const [key, result] = entry;
  const [test, parameters = ''] = key.split('.');
  const own = successors.get(parameters);
  if (!own) return [entry];
  return [...own].map(([digest, name]) => {
    const historyId = `${test}.${digest}`;
    const isPlaced = result.environment && result.environment !== 'default';
    return [historyId, { ...result, historyId, environment: isPlaced ? result.environment : name }];
  });
}

function parse(line: string): HistoryDataPoint | undefined {
  try {
    const point = JSON.parse(line) as HistoryDataPoint;
    return Object.values(point.testResults).every((result) => result.name !== undefined) ? point : undefined;
  } catch (error) {
    if (line) log.api.dropped("a torn line of Allure's history is left out")(error);
    return undefined;
  }
}

/** Copies the whole lines of the stored history, less those that an earlier build of these same results added. */
export async function prepareHistory(job: AllureJob): Promise<void> {
  writeFileSync(job.historyPath, '');
  if (!existsSync(job.storedHistory)) return;
  const current = new Set(job.attempts.map(({ start, name }) => `${start} ${name}`));
  const successors = await successorsOf(job);
  for await (const line of createInterface({ input: createReadStream(job.storedHistory), crlfDelay: Infinity })) {
    const point = parse(line.trim());
    const entries = Object.entries(point?.testResults ?? {});
    if (!point || entries.some(([, { start, name }]) => current.has(`${start} ${name}`))) continue;
    const testResults = Object.fromEntries(entries.flatMap((entry) => migrate(entry, successors)));
    appendFileSync(job.historyPath, `${JSON.stringify({ ...point, testResults })}\n`);
  }
}
