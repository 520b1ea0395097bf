// The reporter's part in the locator memory: it joins what the workers saw, stores it, and adds it to the run's results.
import { resolve } from 'node:path';
import { testKey } from '../memory/memory';
import { redactBreak } from '../memory/privacy';
import { RunInbox } from '../memory/run-inbox';
import { readMemory, remember, writeResults } from '../memory/store';

export class RunMemory {
  private readonly historyDir: string;
  private readonly inbox: RunInbox;

  constructor(historyDir: string) {
    this.historyDir = resolve(historyDir);
    this.inbox = new RunInbox(this.historyDir);
  }

  /** The reporter has to know every secret by now. */
  finish(results?: { folder: string; runId: string }): void {
    try {
      const { tests, breaks } = this.inbox.read();
      // `repair` may run on a machine that has never seen the failed tests pass.
      const failed = new Set(breaks.map(({ test }) => testKey(test)));
      const earlier = failed.size
        ? readMemory(this.historyDir).tests.filter(({ test }) => failed.has(testKey(test)))
        : [];
      if (results) writeResults(results.folder, results.runId, [...tests, ...earlier], breaks.map(redactBreak));
      remember(this.historyDir, tests);
    } finally {
      this.inbox.close();
    }
  }
}
