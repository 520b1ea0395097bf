// Pauses each response before the page gets it, for as long as the caller wishes.
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import type { AnswerDelay } from '../network';
import type { Bidi } from './socket';

interface Answer {
  isBlocked: boolean;
  request: { request: string };
}

export class DelayedAnswers {
  private delay?: AnswerDelay;

  constructor(private readonly bidi: Bidi) {}

  /** BiDi reports a response as it pauses it. A test that waits for the response must not hear of it before the page does. */
  of({ isBlocked, request }: Answer): Promise<unknown> | undefined {
    return isBlocked ? this.delay?.(request.request) : undefined;
  }

  start(scope: Scope, delay: AnswerDelay): Promise<unknown> {
    const { bidi } = this;
    this.delay = delay;
    const stop = bidi.on('network.responseStarted', async (event) => {
      if (!event.isBlocked) return;
      await this.of(event);
      await bidi
        .send('network.continueResponse', { request: event.request.request })
        .catch(log.protocol.dropped('the page has given up on the request, or is gone'));
    });
    const adding = bidi.send('network.addIntercept', { phases: ['responseStarted'] });
    scope.add(() => {
      if (this.delay === delay) this.delay = undefined;
      return adding.then((added) => bidi.send('network.removeIntercept', added)).finally(stop);
    });
    return adding;
  }
}
