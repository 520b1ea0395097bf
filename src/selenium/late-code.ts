// `driver` outlives each test, so a timer or a loop that a test leaves running could steer the browser of the next one.
// Promises and timers are therefore marked with the test that made them. AsyncLocalStorage cannot do this, because the
// runner calls a test's function from outside any fixture.
import { createHook, executionAsyncResource } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { notice } from '../base/notice';
import { SessionError } from '../errors';

interface OwningTest {
  title: string;
  /** Set with `isolation: 'none'` or a worker fixture, where work started in one test may be meant to continue. */
  mayContinue: boolean;
}

/** The async resources that are marked. A socket serves many tests, so its callbacks count as the running test's. */
const MARKED = new Set(['PROMISE', 'Timeout', 'Immediate', 'TickObject', 'Microtask']);
const OWNER = Symbol('author');

type Marked = { [OWNER]?: OwningTest };

const currentOwner = (): OwningTest | undefined => (executionAsyncResource() as Marked)[OWNER];

export class LateCode {
  private running?: OwningTest;
  private readonly hook = createHook({
    init: (_id, type, _trigger, resource: Marked) => {
      if (MARKED.has(type)) resource[OWNER] = currentOwner() ?? this.running;
    },
  });

  /** Starts marking. It slows every promise, so it begins only once a test uses `driver`. */
  watch(): void {
    this.hook.enable();
    if (!(OWNER in Promise.resolve()))
      notice(
        'This Node does not report new promises, so code that a test leaves running could use `driver` in the next.',
      );
  }

  /** Call it from a fixture. If the runner's own code carries a mark, as in `afterAll`, that mark stays valid. */
  beginTest(owner: OwningTest): void {
    this.running = currentOwner() ?? owner;
  }

  endTest(): void {
    this.running = undefined;
  }

  /** Returns a rejected promise if the calling code belongs to an earlier test, and otherwise undefined. */
  refusal(): Promise<never> | undefined {
    const owner = currentOwner();
    if (!owner || !this.running || owner === this.running || owner.mayContinue) return undefined;
    const error = new SessionError(
      `The test "${owner.title}" has ended, but a timer or a loop that it started still uses \`driver\`. Is an \`await\` missing?`,
    );
    // Reject on the next turn, so that a loop which catches the error cannot starve the running test.
    return nextTurn().then(() => Promise.reject(error));
  }
}
