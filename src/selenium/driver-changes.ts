// Tracks what a test changes through `driver`, so that a reset can undo it or knows that it cannot.
import { log } from '../base/log';
import type { Scope } from '../base/scope';
import { reachOf } from '../browsers/chromium/devtools-reach';
import type { CoreBrowser } from '../core/browser';
import type { CoreContext } from '../core/context';
import { listen, type RawCommand } from '../protocol/connection';

/** Commands whose effects a reset undoes anyway. Any other, such as a vendor's, needs a new user context or session. */
const RESTORED =
  /^\/(url|back|forward|refresh|window|frame|elements?|shadow|execute|cookie|actions|alert|timeouts|print|se\/(file|files|log))(\/|$)/;
const READ_ONLY_CDP = /^\w+\.(get|capture|describe|print|query)/;
const MOVES_WINDOW = /^\/window\/(rect|maximize|minimize|fullscreen)$/;

function resizesWindow({ path, data }: RawCommand): boolean {
  if (path === '/window/rect') return typeof (data?.width ?? data?.height) === 'number';
  return path === '/window/maximize' || path === '/window/fullscreen';
}

export class DriverChanges {
  /** The context of the running test, or of the last one. */
  context?: CoreContext;
  private windowRect?: Promise<unknown>;
  private logsScope?: Scope;

  constructor(private readonly browser: CoreBrowser) {
    const { connection, scope } = browser;
    // Accept `beforeunload` dialogs here during hooks, when there is no context to answer them.
    listen(connection, scope, 'dialogOpened', (tab, { type }) => {
      if (type !== 'beforeunload' || this.context?.scope.isClosed === false) return;
      if (connection.knownTabs(browser.userContext).includes(tab))
        connection.answerDialog(tab, true).catch(log.api.dropped('the dialog may have gone with its page'));
    });
  }

  async before(raw: RawCommand): Promise<void> {
    const { method, path, data } = raw;
    this.forgetLogsAtReset();
    if (method === 'GET') return;
    if (MOVES_WINDOW.test(path)) await (this.windowRect ??= this.rememberWindow());
    if (resizesWindow(raw)) await this.followWindow();
    const onlyReads = path.includes('/cdp/') || path.includes('/send_command') ? READ_ONLY_CDP : undefined;
    if (RESTORED.test(path) || onlyReads?.test(String(data?.cmd))) return;
    const command = typeof data?.cmd === 'string' ? data.cmd : `${method} ${path}`;
    const reason = `a reset cannot undo ${command}, which was sent through \`driver\``;
    if (onlyReads && reachOf(command) !== 'browser') this.browser.beyondWipe ??= reason;
    else this.browser.testScope.cannotUndo(reason);
  }

  forgetLogsAtReset(): void {
    const { connection, testScope, scope } = this.browser;
    if (this.logsScope === testScope) return;
    this.logsScope = testScope;
    testScope.add(() => scope.isClosed || connection.forgetLogs?.());
  }

  /** Turns off the fixed viewport, which would keep the page at its size when the test resizes the window. */
  private async followWindow(): Promise<void> {
    const { connection, mainTab } = this.browser;
    if (this.context?.scope.isClosed === false) await this.context.followWindow();
    else if (connection.knownTabs().includes(mainTab)) await connection.setViewport(mainTab, null);
  }

  private rememberWindow(): Promise<unknown> {
    const { session, testScope } = this.browser;
    const rect = session.send('GET', '/window/rect');
    testScope.add(async () => {
      this.windowRect = undefined;
      await session.send('POST', '/window/rect', await rect);
    });
    return rect;
  }
}
