import type { Page, ValueHandle } from '../page';
import { preview, toValue, type RemoteValue } from './remote-value';

export interface LogEntry {
  type: string;
  level: string;
  method?: string;
  text: string | null;
  timestamp: number;
  args?: RemoteValue[];
  source: { context?: string };
  stackTrace?: { callFrames: { url: string; functionName: string; lineNumber: number; columnNumber: number }[] };
}

/** Lines and columns count from 0. */
export type SourceLocation = { url: string } & Record<'line' | 'column' | 'lineNumber' | 'columnNumber', number>;

const TYPES: Record<string, string> = {
  warn: 'warning',
  group: 'startGroup',
  groupCollapsed: 'startGroupCollapsed',
  groupEnd: 'endGroup',
};

export function locationOf({ stackTrace }: LogEntry): SourceLocation {
  const { url = '', lineNumber = 0, columnNumber = 0 } = stackTrace?.callFrames[0] ?? {};
  return { url, lineNumber, columnNumber, line: lineNumber, column: columnNumber };
}

/** One call of `console.log` or a sibling in a page. */
export class ConsoleMessage {
  /** @internal */
  constructor(
    private readonly owner: Page,
    private readonly entry: LogEntry,
  ) {}

  /** `log`, `debug`, `info`, `warning`, `error` and so on. */
  type(): string {
    const { method = this.entry.level } = this.entry;
    return TYPES[method] ?? method;
  }

  text(): string {
    const { args = [], text } = this.entry;
    // BiDi leaves an error's message out of its description, so then the browser's own wording says more.
    const isDescribed = args.length && args.every(({ type }) => type !== 'error');
    return isDescribed ? args.map((arg) => preview(arg)).join(' ') : (text ?? '');
  }

  /** The arguments as they were when logged. */
  args(): ValueHandle<unknown>[] {
    return (this.entry.args ?? []).map((arg) => ({
      jsonValue: () => Promise.resolve(toValue(arg)),
      dispose: () => Promise.resolve(),
    }));
  }

  location(): SourceLocation {
    return locationOf(this.entry);
  }

  timestamp(): number {
    return this.entry.timestamp;
  }

  page(): Page {
    return this.owner;
  }
}
