// Which version of the project a run tested, so that the history can tell a fixed bug from a flake.
import type { FullConfig } from '@playwright/test/reporter';
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { isInside } from '../../base/is-inside';
import { log } from '../../base/log';

export interface Revision {
  commit: string;
  /** A digest of the uncommitted changes, if there are any. */
  changes?: string;
}

const GIT_MS = 10_000;
const LARGEST_FILE = 10e6;
/** Of the files that git does not track yet, only these count. Others, such as logs, differ after every run. */
const SOURCE = /\.([cm]?[jt]sx?|html?|s?css|vue|svelte|ya?ml|csv)$/;
const GENERATED = /(^|\/)(node_modules|playwright-report|blob-report)\//;

function commitOfCi(): string | undefined {
  return (
    process.env.GITHUB_SHA ||
    process.env.CI_COMMIT_SHA ||
    process.env.GIT_COMMIT ||
    process.env.BUILD_SOURCEVERSION ||
    process.env.CIRCLE_SHA1 ||
    process.env.BITBUCKET_COMMIT
  );
}

/** Undefined without git, outside a repository, and where git answers no. */
function git(cwd: string, ...args: string[]): Promise<string | undefined> {
  const options = { cwd, timeout: GIT_MS, maxBuffer: 1e8, windowsHide: true };
  return promisify(execFile)('git', ['--no-optional-locks', ...args], options).then(
    ({ stdout }) => stdout,
    log.api.dropped('a run is recorded without a commit too'),
  );
}

function digestChanges(top: string, status: string, isOutput: (path: string) => boolean): string | undefined {
  const changed = status
    .split('\0')
    .filter((line) => line && (!line.startsWith('??') || (SOURCE.test(line) && !GENERATED.test(line.slice(3)))))
    .map((line) => line.slice(3))
    .filter((name) => !isOutput(join(top, name)));
  if (!changed.length) return undefined;
  const hash = createHash('sha256');
  for (const name of changed.sort()) {
    const stats = lstatSync(join(top, name), { throwIfNoEntry: false });
    const isReadable = stats?.isFile() && stats.size <= LARGEST_FILE;
    hash.update(`\0${name}\0`).update(isReadable ? readFileSync(join(top, name)) : String(stats?.mtimeMs));
  }
  return hash.digest('hex').slice(0, 16);
}

/** `root` is the config's folder, and `outputs` are the folders that a run writes to. */
export async function findRevision(
  root: string,
  metadata: FullConfig['metadata'],
  outputs: string[],
): Promise<Revision | undefined> {
  const [head, ignored, status] = await Promise.all([
    git(root, 'rev-parse', 'HEAD', '--show-toplevel'),
    git(root, 'check-ignore', root),
    git(root, 'status', '--porcelain', '-z', '--no-renames', '--untracked-files=all'),
  ]);
  // A repository further up that ignores the project says nothing about it.
  const [local, top] = head && !ignored && status !== undefined ? head.trim().split('\n') : [];
  // Under `merge-reports`, the runner's own record names the commit of the shards.
  const commit = (metadata as { gitCommit?: { hash?: string } }).gitCommit?.hash || local || commitOfCi();
  if (!commit) return undefined;
  if (!top || !status || commit !== local) return { commit };
  return { commit, changes: digestChanges(top, status, (path) => outputs.some((folder) => isInside(folder, path))) };
}
