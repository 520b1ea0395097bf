// Handlers for things that turn up at random, such as consent banners. They run before each attempt of an action, an assertion or a wait for an element.
import type { Call } from '../calls/call';
import { attempt } from '../engine/operate';
import type { CoreLocator } from './locator';
import type { CorePage } from '../page';
import { NotYet } from '../calls/retry';

export interface HandlerOptions {
  /** Do not wait for the element to go after the handler has run. */
  noWaitAfter?: boolean;
  /** Remove the handler after it has run this often. */
  times?: number;
}

interface Handler extends HandlerOptions {
  locator: CoreLocator;
  run(): Promise<unknown>;
}

export class LocatorHandlers {
  private handlers: Handler[] = [];
  private running = false;

  constructor(page: CorePage) {
    page.context.beforeCall.add((call) => {
      // Calls that a handler makes do not set off handlers.
      if (call.page !== page || !this.handlers.length || this.running) return;
      if (call.runsLocatorHandlers) call.beforeAttempt = () => this.runDue(call);
    });
  }

  add(handler: Handler): void {
    if (handler.times !== 0) this.handlers.push({ ...handler });
  }

  remove(target: CoreLocator): void {
    this.handlers = this.handlers.filter(({ locator }) => locator.query.text !== target.query.text);
  }

  private async runDue(call: Call): Promise<boolean> {
    let hasRun = false;
    for (const handler of this.handlers) {
      if (this.running || !(await isVisible(call, handler.locator)) || this.running) continue;
      if (handler.times !== undefined && --handler.times === 0)
        this.handlers = this.handlers.filter((other) => other !== handler);
      this.running = hasRun = true;
      try {
        call.last = new NotYet(`the handler for ${handler.locator.title} has not finished`);
        await handler.run();
        call.last = new NotYet(`${handler.locator.title} is still visible after its handler ran`);
        while (!handler.noWaitAfter && (await isVisible(call, handler.locator, true))) {
          if (call.remaining <= 0) call.expire();
        }
      } finally {
        this.running = false;
      }
    }
    return hasRun;
  }
}

async function isVisible(call: Call, locator: CoreLocator, waitForChange = false): Promise<boolean> {
  const args = { property: 'visible', previous: waitForChange ? '[true]' : undefined } as const;
  const read = await attempt(call, locator.steps, 'read', args, waitForChange ? undefined : 0);
  return read instanceof NotYet ? read.reason === 'unchanged' : read.value[0] === true;
}
