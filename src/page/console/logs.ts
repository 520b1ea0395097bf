// Turns the browser's log into `console`, `pageerror` and `weberror` events.
import { announce } from '../announce';
import { hear, subscribe } from '../arrange';
import type { Page } from '../page';
import type { Tabs } from '../tabs';
import { ConsoleMessage, locationOf, type LogEntry, type SourceLocation } from './console-message';

/** An exception that a page did not catch. */
export interface WebError {
  error(): Error;
  location(): SourceLocation;
  page(): Page;
}

const NAMED = /^(\w*(?:Error|Exception))(?:: |$)/;
const UNNAMED = /^uncaught exception: /;

function toError({ text, stackTrace }: LogEntry): Error {
  const [prefix = '', name = ''] = NAMED.exec(text ?? '') ?? [];
  const error = new Error((text ?? '').slice(prefix.length).replace(UNNAMED, ''));
  const frames = (stackTrace?.callFrames ?? []).map(
    ({ functionName, url, lineNumber, columnNumber }) =>
      `    at ${functionName || '<anonymous>'} (${url}:${lineNumber + 1}:${columnNumber + 1})`,
  );
  return Object.assign(error, { name, stack: [text, ...frames].join('\n') });
}

export class Logs {
  readonly flowing: Promise<unknown>;

  constructor(private readonly tabs: Tabs) {
    // Before it confirms, the browser replays what it has buffered, which may stem from an earlier test.
    this.flowing = subscribe(tabs, 'log.entryAdded').then(() => {
      if (!tabs.ended.aborted) hear<LogEntry>(tabs, 'log.entryAdded', (entry) => this.deliver(entry));
    });
  }

  private deliver(entry: LogEntry): void {
    const tab = this.tabs.ofFrame(entry.source.context);
    if (!tab) return;
    const { page } = tab;
    if (!this.isException(entry)) return announce(tab, 'console', new ConsoleMessage(page, entry));
    const error = toError(entry);
    this.tabs.context.events.emit('weberror', {
      error: () => error,
      location: () => locationOf(entry),
      page: () => page,
    });
    page.events.emit('pageerror', error);
  }

  /** Firefox files its own complaints, about CSP or CORS for instance, with the page's exceptions. */
  private isException({ type, text, stackTrace }: LogEntry): boolean {
    if (type !== 'javascript') return false;
    if (this.tabs.session.kind.engine !== 'firefox' || NAMED.test(text ?? '') || UNNAMED.test(text ?? '')) return true;
    return (
      !!stackTrace?.callFrames.length && !/^(Content-Security-Policy|Cross-Origin Request|Cookie)/.test(text ?? '')
    );
  }
}
