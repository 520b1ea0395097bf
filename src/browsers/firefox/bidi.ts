import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import { UnsupportedError } from '../../errors';
import { untilShownIn } from '../../in-page/scripts/document';
import { stayInFront } from '../../in-page/scripts/desktop';
import { clearFiles, hideCancelledDialogs } from '../../in-page/scripts/file-input';
import { pressInPopup } from '../../in-page/scripts/firefox/dialogs';
import { collectGarbage } from '../../in-page/scripts/firefox/wipe';
import { markZoomable } from '../../in-page/scripts/phone';
import { BidiConnection } from '../../protocol/bidi/connection';
import { BidiLogs } from '../../protocol/bidi/logs';
import type { Bidi } from '../../protocol/bidi/socket';
import { classify, ignoreCodes, neverRan, ProtocolError } from '../../protocol/classify-error';
import type { PickerKey, RawCommand, Size } from '../../protocol/connection';
import type { CookieJar } from '../../protocol/cookies';
import type { StackFrame } from '../../protocol/features';
import type { OverflowCapture } from '../../protocol/overflow';
import { runScript, topFrame } from '../../protocol/script';
import type { FrameRef, RealmKind, ScriptReply } from '../../protocol/script';
import type { Transport } from '../../protocol/transport';
import type { Wipe } from '../../protocol/wipe';
import { followFeatures } from '../covered/features';
import type { SessionSettings } from '../settings';
import { setUpAddOnWipe } from './add-on-wipe';
import { FirefoxCookies, TopLevelOrigins } from './cookies';
import { FirefoxDownloads } from './downloads';
import { FirefoxEmulation } from './emulation';
import { FirefoxFileDialogs } from './file-dialogs';
import { FirefoxNetwork } from './network';
import { FirefoxPermissions } from './permissions';
import { overBidi, overClassic } from './privileged';
import { navigateFrom } from './referrer';
import { runOnce } from './run-once';
import { captureOverflowingPage } from './screenshot';
import { cookieCommand } from './user-context-commands';
import { TRAITS } from './traits';
import { isOlderEsr } from './version';
import { setUpWipe } from './wipe';
import { FirefoxWorkers } from './workers';

/** Firefox logs its own warnings, such as those for CSP or CORS, with the same type as a page's exceptions. */
function isException(text: string, stack: StackFrame[]): boolean {
  if (/^(\w*(Error|Exception)(: |$)|uncaught exception: )/.test(text)) return true;
  return stack.length > 0 && !/^(Content-Security-Policy|Cross-Origin Request|Cookie)/.test(text);
}

const restrictsBase = ({ name, value }: { name: string; value: { value: string } }): boolean =>
  /^content-security-policy/i.test(name) && /base-uri/i.test(value.value);

const CRASH_NEWS_MS = 5000;
const POLL_MS = 10;

export class FirefoxBidi extends BidiConnection {
  protected readonly captureOverflow: OverflowCapture = (tab, options) =>
    captureOverflowingPage(this.bidi, this.transport, tab, options);
  clearsBaseEarly = true;
  private readonly tops = TopLevelOrigins.of(this, (frame) => this.tree.isTab(frame));

  constructor(
    transport: Transport,
    bidi: Bidi,
    private readonly settings: SessionSettings,
  ) {
    super(transport, bidi, { ...TRAITS, compilesEagerly: !isOlderEsr(transport) }, (tree, connection) => ({
      downloads: new FirefoxDownloads(bidi, transport.label),
      emulation: new FirefoxEmulation(bidi, tree, transport, connection),
      fileDialogs: new FirefoxFileDialogs(bidi),
      logs: new BidiLogs(bidi, isException),
      network: new FirefoxNetwork(bidi, tree, connection),
      permissions: new FirefoxPermissions(bidi),
      workers: new FirefoxWorkers(bidi),
    }));
    // This helps only locally, since a Grid relays Firefox's socket and does not pass pongs on.
    if (transport.isLocal) bidi.acknowledgePromptly();
    // A page whose policy restricts its base URL could report our change to its server.
    bidi.on(
      'network.responseStarted',
      ({ response }) => (this.clearsBaseEarly &&= !response.headers.some(restrictsBase)),
    );
    // When Firefox crashes, it reports its tabs as closed before its connection closes.
    this.on('tabClosed', () => this.knownTabs().length || transport.lose('its last tab crashed or was closed'));
  }

  async open(firstTab: string): Promise<void> {
    const opening = super.open(firstTab).then(() => (this.features.network as FirefoxNetwork).open());
    // No preference keeps a background tab visible and focused, so a preload script makes it appear so.
    const preloading = [stayInFront, ...(this.isPhone ? [markZoomable] : [])].map((script) =>
      this.runInEachPage(script),
    );
    [this.wipe] = await Promise.all([
      setUpWipe(this.transport),
      opening,
      (this.features.downloads as FirefoxDownloads).open(),
      ...preloading,
    ]);
    await (this.wipe ? followFeatures(this.bidi, this) : this.doWithoutAccess());
  }

  private get isPhone(): boolean {
    return !!this.settings.devicePrefs?.['dom.meta-viewport.enabled'];
  }

  private runInEachPage(script: () => void): Promise<unknown> {
    return this.bidi.send('script.addPreloadScript', { functionDeclaration: script.toString() });
  }

  private async doWithoutAccess(): Promise<void> {
    const hiding = this.runInEachPage(hideCancelledDialogs);
    [this.wipe] = await Promise.all([this.wipeWithoutAccess(), hiding]);
  }

  private async wipeWithoutAccess(): Promise<Wipe | undefined> {
    if (isOlderEsr(this.transport)) return undefined;
    const network = this.features.network as FirefoxNetwork;
    return setUpAddOnWipe(this.transport, this.bidi, this, () => network.takeUnanswered()).catch(
      log.launch.dropped('each test can have a new user context'),
    );
  }

  call(frame: FrameRef, source: string, realm: RealmKind, elements?: string[]): Promise<ScriptReply> {
    const send = (code: string, nodes?: string[]): Promise<ScriptReply> => super.call(frame, code, realm, nodes);
    if (realm !== 'page') return send(source, elements);
    const shown = this.tree.get(frame.id)?.navigation;
    return runOnce(send, source, elements).catch(async (error: unknown) => {
      // If a tab's document has gone without a navigation, it has crashed. Wait for Firefox to report that.
      const isUnexplained = (): boolean =>
        this.tree.isTab(frame.id) && this.tree.get(frame.id)?.navigation === shown && !this.isNavigating(frame.id);
      const end = performance.now() + CRASH_NEWS_MS;
      while (
        classify(error) === 'changed' &&
        !neverRan(error) &&
        isUnexplained() &&
        !this.transport.lost.aborted &&
        performance.now() < end
      )
        await delay(POLL_MS);
      this.transport.lost.throwIfAborted();
      throw error;
    });
  }

  cookies(userContext: string): CookieJar {
    return new FirefoxCookies(this.bidi, userContext, this.tops);
  }

  /** Clears the input first: Firefox keeps an old file of the same name, size and type. https://bugzil.la/1883856 */
  async setFiles(frame: FrameRef, element: string, paths: string[]): Promise<void> {
    await runScript(this, frame, 'engine', clearFiles, { elements: [element] });
    await super.setFiles(frame, element, paths);
  }

  navigateFrom(frame: string, url: string, referrer: string): Promise<void> {
    return navigateFrom(this.bidi, frame, url, referrer);
  }

  /** In phone mode, Firefox waits for the page to match the viewport's width, which a zoomed-out page never does. */
  async setViewport(tab: string, size: Size | null): Promise<void> {
    const setting = super.setViewport(tab, size);
    if (!size || !this.isPhone) return setting;
    await Promise.race([
      setting,
      runScript(this, topFrame(tab), 'engine', untilShownIn, { args: [size.width, size.height] }),
    ]);
  }

  /** Firefox synthesises WebDriver's keys in the page's process, so a popup of its own window never gets them. */
  async pressInPicker(tab: string, key: PickerKey): Promise<boolean> {
    const viaBidi = await overBidi(this.bidi).catch(
      log.protocol.dropped('classic commands may reach the privileged context'),
    );
    const run = viaBidi ?? overClassic(this.transport);
    return !!(await run(pressInPopup, tab, key).catch(ignoreCodes('unsupported operation')));
  }

  collectGarbage(): Promise<unknown> {
    return overClassic(this.transport)(collectGarbage).catch((error: unknown) => {
      if (!(error instanceof ProtocolError && error.code === 'unsupported operation')) throw error;
      throw new UnsupportedError(
        'page.requestGC() in a Firefox without system access',
        "Start the Grid's geckodriver with --allow-system-access.",
      );
    });
  }

  protected runInUserContext(command: RawCommand, userContext: string): Promise<unknown> | undefined {
    if (!/^\/cookie(\/|$)/.test(command.path)) return super.runInUserContext(command, userContext);
    return cookieCommand(this.transport, this.cookies(userContext), command);
  }
}
