import type * as playwright from '@playwright/test';
import { inspect } from 'node:util';
import { argumentsOf } from '../core/handles/console-arguments';
import { PageWorkers, type CoreWorker } from '../core/workers/dedicated-workers';
import type { LogEntry } from '../protocol/features';
import { preview } from '../protocol/remote-value';
import { coreOf } from './core-of';
import type { Page } from './page';
import type { Worker } from './worker';
import type { Wrappers } from './wrappers';

type MessageType = ReturnType<playwright.ConsoleMessage['type']>;
type SourceLocation = ReturnType<playwright.ConsoleMessage['location']>;

/** The console's methods that Playwright calls by another name. */
const TYPES: Record<string, MessageType> = {
  warn: 'warning',
  group: 'startGroup',
  groupCollapsed: 'startGroupCollapsed',
  groupEnd: 'endGroup',
};

export function locationOf({ stack }: LogEntry): SourceLocation {
  const { url = '', lineNumber = 0, columnNumber = 0 } = stack[0] ?? {};
  return { url, lineNumber, columnNumber, line: lineNumber, column: columnNumber };
}

/** One call of `console.log` or a sibling in a page. */
export class ConsoleMessage implements playwright.ConsoleMessage {
  readonly #page: Page;
  readonly #entry: LogEntry;
  readonly #wrap: Wrappers;
  readonly #worker?: CoreWorker;
  #args?: playwright.JSHandle[];

  constructor(page: Page, entry: LogEntry, wrap: Wrappers) {
    this.#wrap = wrap;
    this.#worker = coreOf(page).context.part(PageWorkers).authorOf(entry);
    this.#page = page;
    this.#entry = entry;
  }

  type(): MessageType {
    const { method = this.#entry.level } = this.#entry;
    return TYPES[method] ?? (method as MessageType);
  }

  text(): string {
    const { args, text } = this.#entry;
    // If an argument is an error that came without a description, use the browser's own text for the whole message.
    const isDescribed = args.length && args.every(({ type, description }) => type !== 'error' || description);
    return isDescribed ? args.map((arg) => preview(arg)).join(' ') : text;
  }

  /** Elements are handles for the nodes themselves. Other objects are copies, as they were when logged. */
  args(): playwright.JSHandle[] {
    this.#args ??= argumentsOf(coreOf(this.#page), this.#entry).map((core) => this.#wrap.handle<unknown>(core));
    return this.#args;
  }

  location(): SourceLocation {
    return locationOf(this.#entry);
  }

  worker(): Worker | null {
    return this.#worker ? this.#wrap.worker(this.#worker) : null;
  }

  timestamp(): number {
    return this.#entry.timestamp;
  }

  page(): Page {
    return this.#page;
  }

  toString(): string {
    return this.text();
  }

  [inspect.custom](): string {
    return this.text();
  }
}
