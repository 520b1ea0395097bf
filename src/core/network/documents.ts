// Pairs each navigation of a frame with the response that it brought.
import { setTimeout as delay } from 'node:timers/promises';
import type { CoreContext } from '../context';
import type { CoreFrame } from '../frame';

import type { Exchange } from './exchange';

/** A browser may report a document's response just after it has committed. */
const LATE_RESPONSE_MS = 1000;
const POLL_MS = 5;

export class Documents {
  private readonly answered: Exchange[] = [];
  private readonly commits: { frame: string; url: string }[] = [];

  constructor(context: CoreContext) {
    context.listen('navigated', (frame, url, isNewDocument) => isNewDocument && this.commits.push({ frame, url }));
  }

  add(exchange: Exchange): void {
    this.answered.push(exchange);
  }

  shownIn(frame: string | null): Exchange | undefined {
    return this.answered.findLast((exchange) => exchange.frame === frame);
  }

  /** Call it before a navigation. The returned function gives its response, or null if no new document loaded. */
  expect({ id }: CoreFrame): (which?: 'first' | 'last') => Promise<Exchange | null> {
    const [answers, commits] = [this.answered.length, this.commits.length];
    const since = (): Exchange[] => this.answered.slice(answers).filter((exchange) => exchange.frame === id);
    return async (which = 'first') => {
      const isFetched = this.commits.slice(commits).some(({ frame, url }) => frame === id && /^http/.test(url));
      const end = performance.now() + LATE_RESPONSE_MS;
      while (isFetched && !since().length && performance.now() < end) await delay(POLL_MS);
      return since().at(which === 'first' ? 0 : -1) ?? null;
    };
  }
}
