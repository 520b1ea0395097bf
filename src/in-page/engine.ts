// The engine's entry: runs one operation, and waits in the page for as long as Node allows.
import { describeMatches, preview, Wait, type Attempt, type Operation } from './attempt';
import type { Guard } from './guard';
import { nextChange, nextFrame, pause } from './next-change';
import { operations } from './operations';
import type { Reply, Request } from './protocol';
import { configure } from './resolve';

type Packed = [json: string, ...refs: unknown[]];

/**
 * A check that takes longer than this is followed by an equally long pause, so that the application gets half of the
 * time.
 */
const COSTLY_MS = 4;

export function run(request: Request, guard: Guard): Packed | Promise<Packed> {
  configure(request);
  const attempt: Attempt = { request, guard, refs: [] };
  const operation = operations[request.operation] as (args: unknown, attempt: Attempt) => ReturnType<Operation<'read'>>;
  const end = performance.now() + request.patience;
  let checks = 0;

  const pack = (reply: Reply): Packed => {
    if (request.operation === 'read') describeMatches(attempt);
    return [JSON.stringify({ ...reply, seen: attempt.seen, url: location.href }), ...attempt.refs];
  };
  const fail = (error: unknown): Packed => pack({ fail: String((error as Error | undefined)?.message ?? error) });

  const settle = (answer: unknown, cost: number): Packed | Promise<Packed> => {
    if (!(answer instanceof Wait)) return pack({ value: answer });
    // The stability check needs a second animation frame, even if the first check used up the time.
    const mayGoOn = performance.now() < end || (answer.until === 'frame' && request.patience > 0 && checks < 4);
    if (!mayGoOn) {
      const found = attempt.found?.nodeType === Node.ELEMENT_NODE ? preview(attempt.found) : undefined;
      return pack({ wait: answer.reason, found, checks });
    }
    if (answer.until === 'frame') return nextFrame().then(check);
    return (cost > COSTLY_MS ? pause(cost) : nextChange()).then(check);
  };

  const check = (): Packed | Promise<Packed> => {
    checks++;
    const began = performance.now();
    try {
      const answer = operation(request.args, attempt);
      const cost = performance.now() - began;
      return answer instanceof Promise ? answer.then((late) => settle(late, cost), fail) : settle(answer, cost);
    } catch (error) {
      return fail(error);
    }
  };
  return check();
}
