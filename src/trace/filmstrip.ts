// Takes screenshots in the background while calls run, and once after them. No call waits for one.
import { setTimeout as delay } from 'node:timers/promises';
import { within } from '../base/deadline';
import { log } from '../base/log';
import type { CorePage } from '../core/page';

const FIRST_MS = 100;
const SHORTEST_GAP_MS = 250;
const LONGEST_GAP_MS = 2000;
/** The pause after a screenshot is this many times its duration, so that a slow browser has time for the test. */
const REST_FACTOR = 3;
const LAST_PICTURE_MS = 2000;

export class Filmstrip {
  private page?: CorePage;
  private calls = 0;
  private isBehind = false;
  private filming?: Promise<void>;
  private stopping = new AbortController();

  constructor(private readonly shoot: (page: CorePage) => Promise<void>) {}

  callBegan(page: CorePage): void {
    this.calls++;
    this.follow(page);
  }

  callEnded(page: CorePage): void {
    this.calls--;
    this.follow(page);
  }

  stop(): void {
    this.stopping.abort();
  }

  /** Stops, and takes a last screenshot of the page as the last call left it. */
  async finish(): Promise<void> {
    this.stop();
    const last = async (): Promise<void> => {
      await this.filming;
      if (this.isBehind) await this.take();
    };
    await within(LAST_PICTURE_MS, last(), () => undefined);
    this.stopping = new AbortController();
  }

  private follow(page: CorePage): void {
    [this.page, this.isBehind] = [page, true];
    this.filming ??= this.film(this.stopping.signal).finally(() => (this.filming = undefined));
  }

  private async film(signal: AbortSignal): Promise<void> {
    for (let gap = FIRST_MS; (this.isBehind || this.calls) && !this.page?.scope.isClosed;) {
      await delay(gap, undefined, { signal, ref: false }).catch(log.trace.dropped('the filmstrip was stopped'));
      if (signal.aborted) return;
      const began = performance.now();
      await this.take();
      gap = Math.min(Math.max(SHORTEST_GAP_MS, REST_FACTOR * (performance.now() - began)), LONGEST_GAP_MS);
    }
  }

  private async take(): Promise<void> {
    this.isBehind = false;
    if (this.page && !this.page.scope.isClosed)
      await this.shoot(this.page).catch(log.trace.dropped('a filmstrip can miss a picture'));
  }
}
