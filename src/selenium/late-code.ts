// `driver` outlives each test, so a timer or a loop that a test leaves running could steer the browser of the next one.
// Promises and timers are therefore marked with the test that made them. AsyncLocalStorage cannot do this, because the
// runner calls a test's function from outside any fixture.
import { createHook, executionAsyncResource } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { SessionError } from '../errors';

interface Author {
  title: string;
  /** With `isolation: 'none'`, or in a worker fixture, what starts during a test may be meant to carry over. */
  mayGoOn: boolean;
}

/** A socket serves many tests, so its callbacks count as those of the running one. */
const MARKED = new Set(['PROMISE', 'Timeout', 'Immediate', 'TickObject', 'Microtask']);
const AUTHOR = Symbol('author');

type Marked = { [AUTHOR]?: Author };

const currentAuthor = (): Author | undefined => (executionAsyncResource() as Marked)[AUTHOR];

export class LateCode {
  private running?: Author;
  private readonly hook = createHook({
    init: (_id, type, _trigger, resource: Marked) => {
      if (MARKED.has(type)) resource[AUTHOR] = currentAuthor() ?? this.running;
    },
  });

  /** Marking costs time for each promise, so it waits until there is a `driver`. */
  watch(): void {
    this.hook.enable();
  }

  /** Call it from the runner's side. A mark that the runner itself carries, as in `afterAll`, must stay valid. */
  beginTest(author: Author): void {
    this.running = currentAuthor() ?? author;
  }

  endTest(): void {
    this.running = undefined;
  }

  /** A rejection, if the caller belongs to another test than the running one. */
  refusal(): Promise<never> | undefined {
    const author = currentAuthor();
    if (!author || !this.running || author === this.running || author.mayGoOn) return undefined;
    const error = new SessionError(
      `The test "${author.title}" has ended, but a timer or a loop that it started still uses \`driver\`. Is an \`await\` missing?`,
    );
    // A loop that catches the error and goes on must leave the running test its turn.
    return nextTurn().then(() => Promise.reject(error));
  }
}
