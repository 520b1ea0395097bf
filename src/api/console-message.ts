import { inspect } from 'node:util';
import { argumentsOf } from '../core/handles/console-arguments';
import { PageWorkers, type CoreWorker } from '../core/workers/dedicated-workers';
import type { LogEntry } from '../protocol/features';
import { preview } from '../protocol/remote-value';
import { coreOf } from './core-of';
import type { JSHandle } from './js-handle';
import type { Page } from './page';
import type { Worker } from './worker';
import type { Wrappers } from './wrappers';

/** Lines and columns count from 0. */
export type SourceLocation = { url: string } & Record<'line' | 'column' | 'lineNumber' | 'columnNumber', number>;

const TYPES: Record<string, string> = {
  warn: 'warning',
  group: 'startGroup',
  groupCollapsed: 'startGroupCollapsed',
  groupEnd: 'endGroup',
};

/** @internal */
export function locationOf({ stack }: LogEntry): SourceLocation {
  const { url = '', lineNumber = 0, columnNumber = 0 } = stack[0] ?? {};
  return { url, lineNumber, columnNumber, line: lineNumber, column: columnNumber };
}

/** An exception that a page did not catch. */
export interface WebError {
  error(): Error;
  location(): SourceLocation;
  page(): Page;
}

/** One call of `console.log` or a sibling in a page. */
export class ConsoleMessage {
  readonly #page: Page;
  readonly #entry: LogEntry;
  readonly #wrap: Wrappers;
  readonly #worker?: CoreWorker;
  #args?: JSHandle[];

  /** @internal */
  constructor(page: Page, entry: LogEntry, wrap: Wrappers) {
    this.#wrap = wrap;
    this.#worker = coreOf(page).context.part(PageWorkers).authorOf(entry);
    this.#page = page;
    this.#entry = entry;
  }

  /** `log`, `debug`, `info`, `warning`, `error` and so on. */
  type(): string {
    const { method = this.#entry.level } = this.#entry;
    return TYPES[method] ?? method;
  }

  text(): string {
    const { args, text } = this.#entry;
    // Where an error has no description, the browser's own wording says more.
    const isDescribed = args.length && args.every(({ type, description }) => type !== 'error' || description);
    return isDescribed ? args.map((arg) => preview(arg)).join(' ') : text;
  }

  /** Elements are handles for the nodes themselves. Other objects are copies, as they were when logged. */
  args(): JSHandle[] {
    this.#args ??= argumentsOf(coreOf(this.#page), this.#entry).map((core) => this.#wrap.handle<unknown>(core));
    return this.#args;
  }

  location(): SourceLocation {
    return locationOf(this.#entry);
  }

  /** The worker that logged it, if one did. */
  worker(): Worker | null {
    return this.#worker ? this.#wrap.worker(this.#worker) : null;
  }

  timestamp(): number {
    return this.#entry.timestamp;
  }

  page(): Page {
    return this.#page;
  }

  /** The same as `text()`. */
  toString(): string {
    return this.text();
  }

  /** @internal */
  [inspect.custom](): string {
    return this.text();
  }
}
