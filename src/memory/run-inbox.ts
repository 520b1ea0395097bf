// Carries what workers remember, and the locators that broke, to the reporter. Each worker appends to a file of its own.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeTempFolder } from '../base/folders';
import { platform } from '../base/platform';
import { removeAfterExit } from '../base/remove-after-exit';
import type { Sighting } from '../in-page/sighting/types';
import { Packer, unpack, type Packed } from './pack';
import { redactTest } from './privacy';
import { filesEndingIn, readJsonLines } from './stored-file';
import type { Break, RememberedTest } from './types';

const VARIABLE = 'DRIVEWRIGHT_LOCATOR_INBOX';

interface Address {
  folder: string;
  historyDir: string;
  /** The runner's process. A run that a test starts inherits the variable, and must not write here. */
  pid: number;
}

/** One attempt at a test. */
export interface Attempt {
  /** The same for each retry. */
  id: string;
  retry: number;
  breaks: Break[];
}

/** The reporter's end. Workers that start after it was opened write to it. */
export class RunInbox {
  private readonly folder = makeTempFolder('drivewright-locators-');
  private readonly stopWatching = removeAfterExit(this.folder);

  constructor(historyDir: string) {
    process.env[VARIABLE] = JSON.stringify({ folder: this.folder, historyDir, pid: process.pid } satisfies Address);
  }

  /** The tests that passed, and the broken locators of each test's last attempt. */
  read(): { tests: RememberedTest[]; breaks: Break[] } {
    const logs = filesEndingIn('.jsonl', this.folder).map((path) => readJsonLines<Attempt & Packed>(path));
    const attempts = logs.flat().sort((a, b) => a.retry - b.retry);
    // One worker may have seen on a page what only another knew to be a secret.
    const done = new WeakMap<Sighting, Sighting>();
    return {
      tests: logs.flatMap((log) => unpack(log)).map((test) => redactTest(test, done)),
      breaks: [...new Map(attempts.map(({ id, breaks }) => [id, breaks])).values()].flat(),
    };
  }

  close(): void {
    delete process.env[VARIABLE];
    platform.removeFolder(this.folder);
    this.stopWatching();
  }
}

/** A worker's end. */
export class RunOutbox {
  private readonly packer = new Packer();
  private readonly redacted = new WeakMap<Sighting, Sighting>();

  private constructor(readonly address: Address) {}

  /** There is none unless our reporter is running, with the memory on. */
  static open(): RunOutbox | undefined {
    const address = JSON.parse(process.env[VARIABLE] ?? 'null') as Address | null;
    return address?.pid === process.ppid ? new RunOutbox(address) : undefined;
  }

  send(attempt: Attempt, passed?: RememberedTest): void {
    if (passed) this.packer.add(redactTest(passed, this.redacted));
    const line = JSON.stringify({ ...attempt, ...this.packer.take() });
    appendFileSync(join(this.address.folder, `${process.pid}.jsonl`), `${line}\n`);
  }
}
