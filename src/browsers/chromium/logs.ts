// Chromium's BiDi leaves out what the browser itself writes to the console, such as a failed request or a CSP violation.
import type { Log } from 'webdriver-bidi-protocol';
import { log } from '../../base/log';
import { Shared, type Scope } from '../../base/scope';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import { BidiLogs } from '../../protocol/bidi/logs';
import type { Bidi } from '../../protocol/bidi/socket';
import { listen, type Connection } from '../../protocol/connection';
import type { LogEntry } from '../../protocol/features';
import { CONSOLE_CALLED, ConsoleCalls } from './console-calls';
import type { DevToolsEvent } from './devtools';
import { RepeatedLogs } from './replays';

interface BrowserLogEntry {
  source: string;
  level: string;
  text: string;
  timestamp: number;
  url?: string;
  lineNumber?: number;
}

declare module '../../protocol/bidi/messages' {
  interface BidiEvents {
    'goog:cdp.Log.entryAdded': DevToolsEvent<{ entry: BrowserLogEntry }>;
  }
}

const ADDED = 'goog:cdp.Log.entryAdded';

export class ChromiumLogs extends BidiLogs {
  /** The tab of each DevTools session whose log is on. */
  private readonly tabs = new Map<string, string>();
  private readonly repeatedLogs = new RepeatedLogs(this.bidi);
  private readonly browserLog = new Shared((scope) => this.start(scope));

  constructor(
    bidi: Bidi,
    private readonly tree: FrameTree,
    private readonly connection: Connection,
  ) {
    super(bidi);
  }

  subscribe(scope: Scope): Promise<unknown> {
    return Promise.all([super.subscribe(scope), this.browserLog.use(scope)]);
  }

  on(scope: Scope, listener: (entry: LogEntry) => void): void {
    const calls = new ConsoleCalls(this.bidi, scope, (session) => this.tabs.get(session), listener);
    super.on(scope, (entry) => calls.add(entry));
    this.bidi.listen(scope, ADDED, ({ session, params: { entry } }) => {
      const { source, level, text, timestamp, url = '', lineNumber = 0 } = entry;
      // Skip workers' messages, which BiDi reports too, and errors for the favicon, which no page asked for.
      if (source === 'worker' || level === 'verbose' || url.endsWith('/favicon.ico')) return;
      const stack = [{ url, lineNumber, columnNumber: 0, functionName: '' }];
      listener({ frame: this.tabs.get(session), kind: 'complaint', level, text, timestamp, args: [], stack });
    });
  }

  protected isRepeated(entry: Log.Entry): boolean {
    return this.repeatedLogs.includes(entry);
  }

  private async start(scope: Scope): Promise<void> {
    const dropped = log.protocol.dropped("the page's own messages need no DevTools");
    const turnOn = (tab: string): Promise<void> => this.turnOn(tab).catch(dropped);
    listen(this.connection, scope, 'tabOpened', turnOn);
    const subscribing = ([ADDED, CONSOLE_CALLED] as const).map((event) =>
      this.bidi.subscribe(scope, event).catch(dropped),
    );
    await Promise.all([...subscribing, ...this.connection.knownTabs().map(turnOn)]);
  }

  private async turnOn(tab: string): Promise<void> {
    for (const [session, known] of this.tabs) if (!this.tree.isTab(known)) this.tabs.delete(session);
    const { session } = await this.bidi.send('goog:cdp.getSession', { context: tab });
    this.tabs.set(session, tab);
    // Do not await the reply, which a busy page or an open dialog would delay.
    this.bidi
      .send('goog:cdp.sendCommand', { method: 'Log.enable', session })
      .catch(log.protocol.dropped('the tab has closed'));
  }
}
