// Keeps one run in the results folder. Shards of a run may share it: each leaves an empty marker file there.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { log } from '../../base/log';
import { platform } from '../../base/platform';
import { filesIn, label, readOutlines, RUN_LABEL } from './result-files';
import type { Shard } from './run-record';

/** The files that a run writes. Others, such as executor.json and categories.json, are the user's and stay. */
const RUN_FILE = /-(result|container|globals)\.json$|-attachment(\.[^/\\]*)?$|\.(shard|drivewright-(run|locators))$/;
const MARKER = /(\d+)-of-(\d+)\.[\w-]+\.(running|done)\.shard$/;

const runFiles = (folder: string): string[] => filesIn(folder, '').filter((path) => RUN_FILE.test(path));

function shardsAmong(paths: string[]): (Shard & { done: boolean })[] {
  return paths.flatMap((path) => {
    const [, current, total, state] = MARKER.exec(path) ?? [];
    return state ? [{ current: Number(current), total: Number(total), done: state === 'done' }] : [];
  });
}

function remove(paths: string[]): void {
  for (const path of paths) rmSync(path, { force: true });
}

export class ResultsFolder {
  private readonly marker: string;

  constructor(
    readonly path: string,
    private readonly shard: Shard | null,
  ) {
    this.marker = join(path, `${shard?.current}-of-${shard?.total}.${randomUUID()}`);
  }

  /** Removes an earlier run's files, unless `isInUse`. A shard keeps other shards' results, unless it ran before. */
  begin(isInUse: (path: string) => boolean = () => false): void {
    // List the folder only once, so that shards which start together do not remove each other's new files.
    const files = runFiles(this.path);
    const others = shardsAmong(files);
    const isSibling = ({ current, total }: Shard): boolean =>
      total === this.shard?.total && current !== this.shard.current;
    if (!others.length || !others.every(isSibling)) remove(files.filter((path) => !isInUse(path)));
    if (!this.shard) return;
    mkdirSync(this.path, { recursive: true });
    writeFileSync(`${this.marker}.running.shard`, '');
  }

  /** Returns whether the whole run is now in the folder. Of the shards that share it, exactly one gets true. */
  finish(): boolean {
    if (!this.shard) return true;
    if (existsSync(`${this.marker}.running.shard`)) {
      platform.replaceFile(`${this.marker}.running.shard`, `${this.marker}.done.shard`);
    }
    const finished = shardsAmong(runFiles(this.path)).filter(({ done, total }) => done && total === this.shard?.total);
    if (new Set(finished.map(({ current }) => current)).size < this.shard.total) return false;
    try {
      writeFileSync(join(this.path, 'all.shard'), '', { flag: 'wx' });
      return true;
    } catch (error) {
      log.api.dropped('another shard has finished the run')(error);
      return false;
    }
  }

  /** For `--list`: returns a function that removes the skipped results that allure-playwright writes from now on. */
  preserve(): () => void {
    const before = new Set(runFiles(this.path));
    return () => {
      const added = readOutlines([this.path]).filter(({ path }) => !before.has(path));
      remove(
        added.filter(({ result }) => result.status === 'skipped' && !label(result, RUN_LABEL)).map(({ path }) => path),
      );
    };
  }
}
