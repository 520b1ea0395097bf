import type { Log } from 'webdriver-bidi-protocol';
import type { Scope } from '../../base/scope';
import type { BrowserLogs, LogEntry, StackFrame } from '../features';
import { describeFromText } from '../remote-value';
import type { Bidi } from './socket';

export class BidiLogs implements BrowserLogs {
  /** `isException` tells a page's uncaught error from a browser warning that BiDi reports with the same type. */
  constructor(
    protected readonly bidi: Bidi,
    private readonly isException: (text: string, stack: StackFrame[]) => boolean = () => true,
  ) {}

  subscribe(scope: Scope): Promise<unknown> {
    return this.bidi.subscribe(scope, 'log.entryAdded');
  }

  on(scope: Scope, listener: (entry: LogEntry) => void): void {
    this.bidi.listen(scope, 'log.entryAdded', (entry) => {
      if (this.isRepeated(entry)) return;
      const { type, level, source, timestamp } = entry;
      const [text, stack] = [entry.text ?? '', entry.stackTrace?.callFrames ?? []];
      const kind = type !== 'javascript' ? 'console' : this.isException(text, stack) ? 'exception' : 'complaint';
      const { method, args: given = [] } = 'method' in entry ? entry : {};
      const args = describeFromText(given, text);
      listener({ frame: source.context, realm: source.realm, kind, level, method, text, timestamp, args, stack });
    });
  }

  protected isRepeated(_entry: Log.Entry): boolean {
    return false;
  }
}
