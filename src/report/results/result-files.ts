// Reads the files that allure-playwright writes, one for each attempt at a test.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { readStored } from '../../base/stored-json';
import { writeAtomically } from '../../base/write-atomically';
import { DrivewrightError } from '../../errors';
import type { Parameter } from '../allure-message';

export interface AllureStep {
  name: string;
  steps?: AllureStep[];
  parameters?: Parameter[];
  attachments?: { name: string; source: string; type?: string }[];
}

export interface AllureResult extends AllureStep {
  uuid: string;
  fullName?: string;
  testCaseId?: string;
  description?: string;
  descriptionHtml?: string;
  status?: string;
  statusDetails?: { message?: string; trace?: string; flaky?: boolean };
  titlePath?: string[];
  labels?: { name: string; value: string }[];
  start: number;
  stop?: number;
}

export interface ResultFile {
  path: string;
  result: AllureResult;
}

/** The reporter marks each result with its run's id and the runner's system. Allure hides labels with an underscore. */
export const RUN_LABEL = '_run';
export const SYSTEM_LABEL = '_system';
/** The commit that the run tested, and a digest of the changes that were not committed. */
export const COMMIT_LABEL = '_commit';
export const CHANGES_LABEL = '_changes';

export const label = ({ labels }: AllureResult, name: string): string | undefined =>
  labels?.find((candidate) => candidate.name === name)?.value;

export const parameter = ({ parameters }: AllureResult, name: string): string | undefined =>
  parameters?.find((candidate) => candidate.name === name)?.value;

export const filesIn = (folder: string, suffix: string): string[] =>
  (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith(suffix))
    .map((name) => join(folder, name));

/** Oldest first. A result that is in two folders counts once. */
export function readResults(folders: string[], trim = (result: AllureResult): AllureResult => result): ResultFile[] {
  const byId = new Map<string, ResultFile>();
  for (const path of folders.flatMap((folder) => filesIn(folder, '-result.json'))) {
    const result = readStored<AllureResult>(path, ({ uuid, name }) => typeof uuid === 'string' && !!name);
    if (result) byId.set(result.uuid, { path, result: trim({ ...result, start: result.start || 0 }) });
  }
  return [...byId.values()].sort((a, b) => a.result.start - b.result.start);
}

const allAttachments = (step: AllureStep): NonNullable<AllureStep['attachments']> => [
  ...(step.steps ?? []).flatMap(allAttachments),
  ...(step.attachments ?? []),
];

/** The results without their steps, which take most of the memory. They are not to be saved. */
export const readOutlines = (folders: string[]): ResultFile[] =>
  readResults(folders, (result) => ({ ...result, steps: [], attachments: allAttachments(result) }));

export function saveResult({ path, result }: ResultFile): void {
  writeAtomically(path, JSON.stringify(result));
}

/** A result's attachments, those of its steps included. */
export function attachmentsOf(file: ResultFile): { name: string; type?: string; path: string }[] {
  const folder = dirname(file.path);
  return allAttachments(file.result).map(({ name, type, source }) => ({
    name,
    type,
    path: join(folder, basename(source)),
  }));
}

/** The folders at or below `roots` that hold results, as CI leaves them when it downloads each shard's artifact. */
export function findResultFolders(roots: string[]): string[] {
  const folders = roots.flatMap((root) => {
    const names = existsSync(root) ? readdirSync(root, { recursive: true, encoding: 'utf8' }) : [];
    const found = names.filter((name) => /-(result|globals)\.json$|\.drivewright-run$/.test(name));
    if (found.length) return found.map((name) => dirname(join(root, name)));
    throw new DrivewrightError(
      `There are no Allure results in ${root}. Run the tests with the allure-playwright reporter, or name their folder.`,
    );
  });
  return [...new Set(folders)];
}
