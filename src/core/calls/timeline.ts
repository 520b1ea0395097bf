// The order of a test's calls, requests and answers. It only listens, and sends the browser no command.
import type { CoreContext } from '../context';
import type { Exchange } from '../network/exchange';
import { Traffic } from '../network/traffic';
import type { CallInfo, Instrument } from './instruments';

export type Happening =
  | { type: 'call' | 'returned' | 'threw'; call: CallInfo }
  | { type: 'request' | 'answer' | 'failure'; exchange: Exchange };

/** A long test keeps only its beginning. */
const MOST_EVENTS = 5000;

export class Timeline {
  /** Oldest first. `time` is in milliseconds since the timeline began. */
  readonly events: (Happening & { time: number })[] = [];
  /** Set if a context has no BiDi, so that its requests cannot be seen. */
  lacksRequests = false;
  private readonly began = performance.now();

  get isFull(): boolean {
    return this.events.length >= MOST_EVENTS;
  }

  /** A page object's method is left out, since the calls that it makes are recorded. */
  readonly instrument: Instrument = async (call, run) => {
    if (call.kind === 'method') return run();
    this.add({ type: 'call', call });
    try {
      const result = await run();
      this.add({ type: 'returned', call });
      return result;
    } catch (error) {
      this.add({ type: 'threw', call });
      throw error;
    }
  };

  /** Records the requests of a context. Returns the function that stops that. */
  watch(context: CoreContext): () => void {
    this.lacksRequests ||= !context.browser.hasBidi;
    const { request, response, requestfailed } = context.part(Traffic);
    const stops = [
      request.on(undefined, (exchange) => this.add({ type: 'request', exchange })),
      response.on(undefined, (exchange) => this.add({ type: 'answer', exchange })),
      requestfailed.on(undefined, (exchange) => this.add({ type: 'failure', exchange })),
    ];
    return () => stops.forEach((stop) => stop());
  }

  private add(happening: Happening): void {
    if (!this.isFull) this.events.push({ ...happening, time: performance.now() - this.began });
  }
}
