import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { openNoPrograms } from '../../in-page/scripts/desktop';
import { BidiConnection } from '../../protocol/bidi/connection';
import { BidiDownloads } from '../../protocol/bidi/downloads';
import type { Bidi } from '../../protocol/bidi/socket';
import type { CookieJar } from '../../protocol/cookies';
import type { DevToolsChannel } from '../../protocol/devtools-channel';
import { ProtocolError } from '../../protocol/classify-error';
import type {
  ActionSource,
  PageLoadStrategy,
  RawCommand,
  ScreenshotParams,
  Size,
  Traits,
} from '../../protocol/connection';
import type { HttpReply } from '../../protocol/http-client';
import type { OverflowCapture } from '../../protocol/overflow';
import type { FrameRef, RealmKind, ScriptReply } from '../../protocol/script';
import type { HealthChecks } from '../../protocol/health-checks';
import { askStatus, type Transport } from '../../protocol/transport';
import { followFeatures } from '../covered/features';
import { followHeaders } from '../covered/headers';
import { noteUrlPassword } from '../covered/url-passwords';
import type { SessionSettings } from '../settings';
import { withoutBackground } from './background';
import { BrowserSocket, localDebugger } from './browser-socket';
import { isShell } from './cdp';
import { ChosenFiles } from './chosen-files';
import { devToolsCookies } from './cookies';
import { watchForCrashes } from './crashes';
import { devtools, inUserContext } from './devtools';
import { forgetLogs } from './driver-logs';
import { DroppedRealms } from './dropped-realms';
import { ChromiumEmulation } from './emulation';
import { ChromiumFileDialogs } from './file-dialogs';
import { FrameNames } from './frame-names';
import { ChromiumLogs } from './logs';
import { isLong, uploadScript } from './long-scripts';
import { LostRealms } from './lost-realms';
import { MacEditing } from './mac-editing';
import { minimiseMapperWindow } from './mapper';
import { ChromiumNetwork } from './network';
import { ChromiumPermissions } from './permissions';
import { ChromiumPrinter } from './printer';
import { processorTime } from './processor-time';
import { followReturningFrames } from './returning-frames';
import { captureShiftedViewport } from './screenshot';
import { StrayRealms } from './stray-realms';
import { resumeReading } from './stuck-driver';
import { TARGET_ATTACHED } from './targets';
import { sendThroughUnloadPrompt } from './unload-prompts';
import { devToolsCommandIn, paramsFor } from './user-context-commands';
import { ChromiumUserContexts } from './user-contexts';
import { ChromiumWipe, CLEARED_WITH_CACHE } from './wipe';
import { ChromiumWorkers } from './workers';

const TRAITS: Traits = {
  engine: 'chromium',
  mergesClicks: true,
  finishesDrags: true,
  ignoresRepeatedMoves: true,
  omitsBackground: true,
};

/** How long to wait for a frame to commit. One that takes longer is in a loop, which the navigation will end. */
const COMMIT_MS = 2000;

export class ChromiumBidi extends BidiConnection implements HealthChecks {
  protected readonly captureOverflow: OverflowCapture = (tab, options) =>
    captureShiftedViewport(this.bidi, tab, options);
  private readonly lostRealms: LostRealms;
  private readonly strayRealms: StrayRealms;
  private readonly droppedRealms: DroppedRealms;
  private readonly names: FrameNames;
  private readonly macEditing?: MacEditing;

  constructor(transport: Transport, bidi: Bidi, settings: SessionSettings) {
    super(transport, bidi, TRAITS, (tree, connection) => ({
      downloads: new BidiDownloads(bidi, (frame, guid) =>
        devtools(bidi, 'Browser.cancelDownload', { guid, ...inUserContext(tree.userContextOf(frame)) }),
      ),
      emulation: new ChromiumEmulation(bidi, tree, connection),
      fileDialogs: new ChromiumFileDialogs(bidi, tree),
      printer: new ChromiumPrinter(bidi),
      network: new ChromiumNetwork(
        bidi,
        tree,
        transport,
        !!settings.proxy,
        new ChosenFiles(connection, (frame) => tree.isTab(frame)),
      ),
      permissions: new ChromiumPermissions(bidi, tree, connection),
      logs: new ChromiumLogs(bidi, tree, connection),
      userContexts: new ChromiumUserContexts(bidi, transport, connection, settings),
      workers: new ChromiumWorkers(bidi, transport),
    }));
    this.wipe = new ChromiumWipe(transport, () => (this.features.network as ChromiumNetwork).mayHaveUnseenRequests());
    followHeaders(bidi, this, CLEARED_WITH_CACHE);
    this.names = new FrameNames(bidi, this.tree);
    this.macEditing = MacEditing.for(transport.capabilities);
    this.lostRealms = new LostRealms(bidi, this.tree, this);
    this.strayRealms = new StrayRealms(transport, bidi, this.tree);
    this.droppedRealms = new DroppedRealms(transport, bidi, this.tree);
    followReturningFrames(transport, bidi);
    bidi.on('network.beforeRequestSent', ({ request, context }) => noteUrlPassword(this, request.url, context));
    this.on('tabOpened', (tab) => void this.keepInFront(tab));
    this.on('driverCommand', ({ path, data }) => path === '/url' && noteUrlPassword(this, data?.url));
  }

  async open(firstTab: string): Promise<void> {
    if (localDebugger(this.transport)) void (this.features.workers as ChromiumWorkers).discover();
    if (localDebugger(this.transport) && isShell(this.transport))
      BrowserSocket.of(this.transport).then(minimiseMapperWindow).catch(log.launch.dropped('it only costs time'));
    const permissions = this.features.permissions as ChromiumPermissions;
    await Promise.all([
      this.preload(openNoPrograms.toString()),
      followFeatures(this.bidi, this, { onUse: (feature, frame) => permissions.noteUse(feature, frame) }),
      watchForCrashes(this.transport, this.bidi, this.tree),
      super
        .open(firstTab, [TARGET_ATTACHED, ...LostRealms.events, ...DroppedRealms.events, ...FrameNames.events])
        .then(() => (this.features.network as ChromiumNetwork).open(firstTab)),
    ]);
  }

  /** chromedriver answers no BiDi command while a classic one runs, so then ask for its /status instead. */
  probe(): Promise<unknown> | undefined {
    return this.transport.http.waiting ? askStatus(this.transport) : super.probe();
  }

  cpuSeconds(): Promise<number> {
    return processorTime(this.transport);
  }

  unstick(onAnswer: () => void): Promise<void> {
    return resumeReading(this.transport, onAnswer);
  }

  cookies(userContext: string): CookieJar {
    return devToolsCookies((method, params) =>
      devtools(this.bidi, method, { ...params, ...inUserContext(userContext) }),
    );
  }

  setFiles(frame: FrameRef, element: string, paths: string[]): Promise<void> {
    (this.features.network as ChromiumNetwork).files.add(frame.id, paths);
    return this.inRealm(frame.id, () => super.setFiles(frame, element, paths));
  }

  nodeInShadowRoot(frame: FrameRef, host: string): Promise<string | undefined> {
    return this.inRealm(frame.id, () => super.nodeInShadowRoot(frame, host));
  }

  call(frame: FrameRef, source: string, realm: RealmKind, elements?: string[]): Promise<ScriptReply> {
    const run = (script: string): Promise<ScriptReply> =>
      this.inRealm(frame.id, () => super.call(frame, script, realm, elements));
    if (realm !== 'page' || !isLong(this.transport, source)) return run(source);
    const where = { frame: frame.id, realm: this.lostRealms.realmOf(frame.id) };
    return uploadScript(this.transport, this.tree, where, source).then(run);
  }

  containerOf(frame: string): ReturnType<BidiConnection['containerOf']> {
    return this.inRealm(this.tree.get(frame)?.parent ?? frame, () => super.containerOf(frame));
  }

  learnName(frame: string): Promise<unknown> | undefined {
    return this.names.learn(frame);
  }

  async setViewport(tab: string, size: Size | null): Promise<void> {
    await super.setViewport(tab, size);
    await (this.features.emulation as ChromiumEmulation).afterViewport(tab, size);
  }

  prepareToMove(): Promise<void> {
    return (this.features.userContexts as ChromiumUserContexts).learnFolder();
  }

  async copyWindowBounds(from: string, to: string): Promise<void> {
    type Window = { windowId: number; bounds: { windowState: string } };
    const windowOf = (targetId: string): Promise<Window> =>
      devtools(this.bidi, 'Browser.getWindowForTarget', { targetId });
    const [{ bounds }, { windowId }] = await Promise.all([windowOf(from), windowOf(to)]);
    if (bounds.windowState === 'normal') await devtools(this.bidi, 'Browser.setWindowBounds', { windowId, bounds });
  }

  openDevTools(frame?: string): Promise<DevToolsChannel> {
    const { openDevToolsSession } = require('./devtools-session') as typeof import('./devtools-session');
    return openDevToolsSession(this.transport, this, frame);
  }

  perform(frame: FrameRef, sources: ActionSource[]): Promise<void> {
    if (!this.macEditing) return super.perform(frame, sources);
    return this.macEditing.perform(frame.tab, sources, {
      actions: (part) => super.perform(frame, part),
      keyEvent: (params) => devtools(this.bidi, 'Input.dispatchKeyEvent', params, frame.tab),
    });
  }

  restore(tab: string): Promise<void> {
    this.macEditing?.forget();
    return super.restore(tab);
  }

  async insertText(tab: string, text: string): Promise<void> {
    await devtools(this.bidi, 'Input.insertText', { text }, tab);
  }

  raw(command: RawCommand, userContext?: string): Promise<HttpReply> {
    return sendThroughUnloadPrompt(this, this.transport, command, () => super.raw(command, userContext));
  }

  protected runInUserContext(command: RawCommand, userContext: string): Promise<unknown> | undefined {
    if (command.path === '/permissions') return this.setPermission(command, userContext);
    const { method, params } = devToolsCommandIn(command) ?? {};
    if (!method) return super.runInUserContext(command, userContext);
    return devtools(this.bidi, method, paramsFor(userContext, method, params));
  }

  private async setPermission({ data }: RawCommand, userContext: string): Promise<void> {
    const { origin } = new URL(await this.transport.send<string>('GET', '/url'));
    const params = { permission: data?.descriptor, setting: data?.state, origin, ...inUserContext(userContext) };
    await devtools(this.bidi, 'Browser.setPermission', params);
  }

  forgetLogs(): Promise<void> {
    return forgetLogs(this.transport);
  }

  async navigate(frame: string, url: string, wait: PageLoadStrategy): Promise<string | undefined> {
    await this.finishCommit(frame);
    return super.navigate(frame, url, wait);
  }

  clearHistory(tab: string): Promise<unknown> {
    return devtools(this.bidi, 'Page.resetNavigationHistory', {}, tab);
  }

  async navigateFrom(frameId: string, url: string, referrer: string): Promise<void> {
    await this.finishCommit(frameId);
    const params = { frameId, url, referrer, referrerPolicy: 'unsafeUrl' };
    const { errorText } = await devtools<{ errorText?: string }>(this.bidi, 'Page.navigate', params, frameId);
    if (errorText) throw new ProtocolError('unknown error', errorText);
  }

  async screenshot(tab: string, options: ScreenshotParams = {}): Promise<Buffer> {
    if (!options.omitBackground) return super.screenshot(tab, options);
    const send = (method: string, params: object): Promise<unknown> => devtools(this.bidi, method, params, tab);
    return withoutBackground(send, () => super.screenshot(tab, options));
  }

  /**
   * Chromium reports an `<iframe>`'s commit before it has finished. If the frame is sent to another site meanwhile, the
   * driver loses it or its realm. A script runs only after the commit, so this waits for an empty one.
   */
  private async finishCommit(id: string): Promise<void> {
    const { parent, state, tab = '' } = this.tree.get(id) ?? {};
    if (!parent || state !== 'commit') return;
    const answer = this.call({ id, tab, path: [] }, '() => []', 'engine');
    await within(COMMIT_MS, answer.catch(log.protocol.dropped('its document has gone')), () => undefined);
  }

  private inRealm<T>(frame: string, send: () => Promise<T>): Promise<T> {
    const sendToLive = (): Promise<T> => this.droppedRealms.sendWithRetry(frame, send);
    return this.lostRealms.watch(frame, this.strayRealms.sendWithRetry(frame, sendToLive));
  }

  /** Keeps the tab visible, focused and painting while another is in front of it. */
  private async keepInFront(tab: string): Promise<void> {
    await devtools(this.bidi, 'Emulation.setFocusEmulationEnabled', { enabled: true }, tab).catch(
      log.protocol.dropped('the tab may have closed already'),
    );
  }

  collectGarbage(tab: string): Promise<unknown> {
    return devtools(this.bidi, 'HeapProfiler.collectGarbage', {}, tab);
  }

  /** Chromium runs no script while a navigation waits for its server or the page is in a loop, so stop either. */
  unblock(tab: string): Promise<unknown> {
    return devtools(this.bidi, this.isNavigating(tab) ? 'Page.stopLoading' : 'Runtime.terminateExecution', {}, tab);
  }
}
