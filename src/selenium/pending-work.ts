// Tracks the work that a test has started through `driver`, and fails it when that test ends, so that a missing `await`
// does not fail the next test.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { letCallsFinish } from '../core/calls/unawaited-calls';
import { SessionError } from '../errors';

export class PendingWork {
  private readonly cancellers = new Set<() => void>();
  private readonly startedIn = new AsyncLocalStorage<number>();
  private test = 0;

  /** Runs `job` so that any command it sends after this test has ended is refused. */
  inThisTest<T>(job: () => T): T {
    return this.startedIn.run(this.startedIn.getStore() ?? this.test, job);
  }

  refuseIfLate(): void {
    if ((this.startedIn.getStore() ?? this.test) !== this.test) throw new SessionError('The test has ended.');
  }

  /** Settles as `work` does, or rejects if the test ends first. `what` completes "The test ended before …". */
  add<T>(what: string, work: Promise<T>, onCutShort?: (reason: string) => void): Promise<T> {
    return new Promise((resolve, reject) => {
      const fail = (): void => {
        onCutShort?.(`the test ended before ${what}`);
        reject(new SessionError(`The test ended before ${what}. Is an \`await\` missing?`));
      };
      this.cancellers.add(fail);
      work.finally(() => this.cancellers.delete(fail)).then(resolve, reject);
    });
  }

  async endTest(): Promise<void> {
    await letCallsFinish(() => this.cancellers.size > 0);
    this.test++;
    for (const fail of this.cancellers) fail();
    this.cancellers.clear();
    await nextTurn();
  }
}
