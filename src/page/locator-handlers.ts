// Handlers for things that turn up at random, such as consent banners. They run before each attempt of an action or assertion.
import type { Call } from './call/call';
import { attempt } from './engine/operate';
import type { Locator } from './locator';
import { NotYet } from './retry';

export interface HandlerOptions {
  /** Do not wait for the element to go after the handler has run. */
  noWaitAfter?: boolean;
  /** Remove the handler after it has run this often. */
  times?: number;
}

interface Handler extends HandlerOptions {
  locator: Locator;
  run(locator: Locator): Promise<unknown>;
}

export class LocatorHandlers {
  private handlers: Handler[] = [];
  private running = false;

  /** Calls that a handler makes do not set off handlers. */
  get active(): boolean {
    return this.handlers.length > 0 && !this.running;
  }

  add(handler: Handler): void {
    if (handler.times !== 0) this.handlers.push({ ...handler });
  }

  remove(target: Locator): void {
    this.handlers = this.handlers.filter(({ locator }) => locator.query.text !== target.query.text);
  }

  async runDue(call: Call): Promise<void> {
    for (const handler of this.handlers) {
      if (this.running || !(await isVisible(call, handler.locator)) || this.running) continue;
      if (handler.times !== undefined && --handler.times === 0)
        this.handlers = this.handlers.filter((other) => other !== handler);
      this.running = true;
      try {
        call.last = new NotYet(`the handler for ${handler.locator.title} has not finished`);
        await handler.run(handler.locator);
        call.last = new NotYet(`${handler.locator.title} is still visible after its handler ran`);
        while (!handler.noWaitAfter && (await isVisible(call, handler.locator, true))) {
          if (call.remaining <= 0) call.expire();
        }
      } finally {
        this.running = false;
      }
    }
  }
}

async function isVisible(call: Call, locator: Locator, waitForChange = false): Promise<boolean> {
  const args = { property: 'visible', previous: waitForChange ? '[true]' : undefined } as const;
  const read = await attempt(call, locator.query.steps, 'read', args, waitForChange ? undefined : 0);
  return read instanceof NotYet ? read.reason === 'unchanged' : read.value[0] === true;
}
