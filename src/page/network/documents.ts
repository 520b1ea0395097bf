// Pairs each navigation of a tab with the response that it brought.
import { setTimeout as delay } from 'node:timers/promises';
import { hear } from '../arrange';
import type { Tab } from '../tab';
import type { Tabs } from '../tabs';
import type { Exchange } from './exchange';
import { Response } from './response';

/** Chromium may report a document's response just after it has committed. */
const LATE_RESPONSE_MS = 1000;
const POLL_MS = 5;

export class Documents {
  private readonly answered: Exchange[] = [];
  private readonly commits: { context: string; url: string }[] = [];

  constructor(tabs: Tabs) {
    hear<{ context: string; url: string }>(tabs, 'browsingContext.navigationCommitted', (commit) => {
      this.commits.push(commit);
    });
  }

  add(exchange: Exchange): void {
    this.answered.push(exchange);
  }

  shownIn(tab: Tab): Exchange | undefined {
    return this.answered.findLast((exchange) => exchange.tab === tab);
  }

  /** Call it before a navigation, and the function that it returns afterwards. With no new document, that gives null. */
  expect(tab: Tab): (which?: 'first' | 'last') => Promise<Response | null> {
    if (!tab.session.bidi) return () => Promise.resolve(unavailable(tab));
    const [answers, commits] = [this.answered.length, this.commits.length];
    const since = (): Exchange[] => this.answered.slice(answers).filter((exchange) => exchange.tab === tab);
    return async (which = 'first') => {
      const isFetched = this.commits.slice(commits).some(({ context, url }) => context === tab.id && /^http/.test(url));
      const end = performance.now() + LATE_RESPONSE_MS;
      while (isFetched && !since().length && performance.now() < end) await delay(POLL_MS);
      return since().at(which === 'first' ? 0 : -1)?.response ?? null;
    };
  }
}

/** Navigating works without BiDi, so only a test that reads the response is refused. */
function unavailable({ session }: Tab): Response {
  const get = (): unknown => session.requireBidi('The response of a navigation');
  return Object.create(Response.prototype, { exchange: { get } }) as Response;
}
