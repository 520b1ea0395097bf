// A connection over WebDriver BiDi. Commands name their frame, so they run concurrently and never switch `driver`.
import { EventEmitter } from 'node:events';
import type { Script } from 'webdriver-bidi-protocol';
import { Scope } from '../../base/scope';
import { ignoreCodes, ProtocolError } from '../classify-error';
import {
  DEFAULT_USER_CONTEXT,
  listen,
  type ActionSource,
  type Connection,
  type ConnectionEvents,
  type DialogInfo,
  type PageLoadStrategy,
  type RawCommand,
  type ReportedState,
  type ScreenshotParams,
  type Size,
  type Traits,
} from '../connection';
import type { CookieJar } from '../cookies';
import type { Features } from '../features';
import { pathsForBrowser } from '../files';
import { valueOf, type HttpReply } from '../http-client';
import type { OverflowCapture } from '../overflow';
import type { FrameRef, RealmKind, ScriptReply } from '../script';
import { replyWith, type Transport } from '../transport';
import type { Wipe } from '../wipe';
import { BidiCookies } from './cookies';
import { bidiFeatures } from './features';
import { FrameTree } from './frame-tree';
import type { EventName, ParamsOf } from './messages';
import { BidiNetwork } from './network';
import { SANDBOX } from './sandbox';
import { ScreenshotQueue } from './screenshot-queue';
import { shadowRootOf } from './shadow-roots';
import type { Bidi } from './socket';

const READINESS = { normal: 'complete', eager: 'interactive', none: 'none' } as const;

function idOf(value: Script.RemoteValue): string {
  if (value.type === 'node') return value.sharedId ?? '';
  return value.type === 'window' ? value.value.context : value.type === 'string' ? value.value : '';
}

function replyWithError(error: unknown): HttpReply {
  if (!(error instanceof ProtocolError)) throw error;
  return replyWith({ error: error.code, message: error.detail }, 400);
}

export class BidiConnection extends EventEmitter<ConnectionEvents> implements Connection {
  readonly features: Features;
  wipe?: Wipe;
  protected readonly tree: FrameTree;
  /** Set for a browser whose BiDi screenshot shows the wrong part of a right-to-left page. */
  protected readonly captureOverflow?: OverflowCapture;
  private readonly screenshots = new ScreenshotQueue();
  private front?: string;
  private usedDriver = false;
  private readonly viewports = new Map<string, string>();

  /** `own` returns the features that this browser implements differently from the standard. */
  constructor(
    protected readonly transport: Transport,
    protected readonly bidi: Bidi,
    readonly traits: Traits,
    own: (tree: FrameTree, connection: BidiConnection) => Partial<Features> = () => ({}),
  ) {
    super();
    this.setMaxListeners(0);
    this.tree = new FrameTree(bidi, this);
    this.features = bidiFeatures(transport.label, bidi, this.tree, own(this.tree, this));
    this.on('tabOpened', () => (this.front = undefined));
    this.on('tabClosed', (tab) => this.viewports.delete(tab));
  }

  async open(firstTab: string, events: EventName[] = []): Promise<void> {
    const { contexts } = await this.bidi.send('browsingContext.getTree', { root: firstTab, maxDepth: 0 });
    this.tree.created({ context: firstTab, userContext: contexts[0]?.userContext });
    this.front = firstTab;
    // An earlier worker may have set this tab's viewport, so the next `setViewport` must be sent.
    this.viewports.set(firstTab, 'unknown');
    await this.bidi.send('session.subscribe', { events: ['browsingContext', ...BidiNetwork.events, ...events] });
  }

  probe(): Promise<unknown> | undefined {
    return this.tabs();
  }

  async call(frame: FrameRef, source: string, realm: RealmKind, elements: string[] = []): Promise<ScriptReply> {
    const reply = await this.bidi.send('script.callFunction', {
      functionDeclaration: source,
      arguments: elements.map((sharedId) => ({ sharedId })),
      target: { context: frame.id, sandbox: realm === 'engine' ? SANDBOX : undefined },
      awaitPromise: true,
      userActivation: realm === 'page',
    });
    if (reply.type === 'exception') throw new ProtocolError('javascript error', reply.exceptionDetails.text);
    return ((reply.result as Script.ArrayRemoteValue).value ?? []).map(idOf) as ScriptReply;
  }

  async preload(source: string): Promise<void> {
    await this.bidi.send('script.addPreloadScript', { functionDeclaration: source, sandbox: SANDBOX });
  }

  async perform(frame: FrameRef, sources: ActionSource[]): Promise<void> {
    const actions = sources as ParamsOf<'input.performActions'>['actions'];
    await this.bidi.send('input.performActions', { context: frame.id, actions });
  }

  nodeInShadowRoot(frame: FrameRef, host: string): Promise<string | undefined> {
    return shadowRootOf(this.bidi, { context: frame.id, sandbox: SANDBOX }, host);
  }

  async setFiles(frame: FrameRef, sharedId: string, paths: string[]): Promise<void> {
    const files = await pathsForBrowser(this.transport, paths);
    await this.bidi.send('input.setFiles', { context: frame.id, element: { sharedId }, files });
  }

  async navigate(context: string, url: string, wait: PageLoadStrategy): Promise<string | undefined> {
    return (
      (await this.bidi.send('browsingContext.navigate', { context, url, wait: READINESS[wait] })).navigation ??
      undefined
    );
  }

  async reload(context: string, wait: PageLoadStrategy): Promise<string | undefined> {
    return (await this.bidi.send('browsingContext.reload', { context, wait: READINESS[wait] })).navigation ?? undefined;
  }

  async traverse(context: string, delta: 1 | -1): Promise<boolean> {
    const moved = this.bidi.send('browsingContext.traverseHistory', { context, delta });
    return (await moved.catch(ignoreCodes('no such history entry'))) !== undefined;
  }

  loadStateOf(frame: string): ReportedState | undefined {
    return this.tree.get(frame)?.state;
  }

  destinationOf(frame: string): string | undefined {
    return this.isNavigating(frame) ? this.tree.get(frame)?.leaving?.url : undefined;
  }

  isNavigating(frame: string): boolean {
    return this.tree.navigating.has(frame);
  }

  frames(userContext: string): Promise<FrameRef[]> {
    const ids = this.tree.where((node) => node.userContext === userContext);
    return Promise.resolve(ids.map((id) => ({ id, tab: this.tabOf(id) ?? id, path: [] })));
  }

  tabOf(frame: string): string | undefined {
    return this.tree.get(frame)?.tab;
  }

  userContextOf(frame: string): string {
    return this.tree.userContextOf(frame) ?? DEFAULT_USER_CONTEXT;
  }

  childrenOf(frame: string): string[] {
    return this.tree.where(({ parent }) => parent === frame);
  }

  urlOf(frame: string): string | undefined {
    return this.tree.get(frame)?.url;
  }

  async containerOf(context: string): Promise<{ element: string; attributes: Record<string, string | undefined> }> {
    const { nodes } = await this.bidi.send('browsingContext.locateNodes', {
      context: this.tree.get(context)?.parent ?? context,
      locator: { type: 'context', value: { context } },
    });
    if (!nodes[0]?.sharedId) throw new ProtocolError('no such frame', 'it has no element');
    return { element: nodes[0].sharedId, attributes: nodes[0].value?.attributes ?? {} };
  }

  nameOf(frame: string): string | undefined {
    return this.tree.get(frame)?.name;
  }

  /** BiDi's events do not include a frame's name, so it is read once from the `<iframe>` element. */
  learnName(frame: string): Promise<unknown> | undefined {
    if (this.nameOf(frame) !== undefined) return undefined;
    this.tree.rename(frame, '');
    return this.containerOf(frame).then(({ attributes: { name, id } }) => this.tree.rename(frame, name || id || ''));
  }

  hasFrames(tab: string): boolean {
    return this.childrenOf(tab).length > 0;
  }

  async tabs(userContext?: string): Promise<string[]> {
    const { contexts } = await this.bidi.send('browsingContext.getTree', { maxDepth: 0 });
    return contexts
      .filter(
        (tab) => (!userContext || tab.userContext === userContext) && !this.tree.internalContexts.has(tab.context),
      )
      .map(({ context }) => context);
  }

  knownTabs(userContext?: string): string[] {
    return this.tree.where((node) => !node.parent && (!userContext || node.userContext === userContext));
  }

  async openTab(userContext: string): Promise<string> {
    const { context } = await this.bidi.send('browsingContext.create', { type: 'tab', userContext });
    this.tree.created({ context, userContext });
    return context;
  }

  async closeTab(context: string): Promise<void> {
    await this.bidi.send('browsingContext.close', { context });
    this.tree.destroyed(context);
  }

  async askToClose(context: string): Promise<void> {
    const scope = new Scope();
    const asked = new Promise<void>((resolve) =>
      listen(this, scope, 'dialogOpened', (tab) => tab === context && resolve()),
    );
    // If the user chooses to stay on the page, the browser may never reply. So a dialog ends the wait too.
    const closing = this.bidi.send('browsingContext.close', { context, promptUnload: true });
    await Promise.race([asked, closing]).finally(() => scope.close());
  }

  async activate(context: string): Promise<void> {
    if (this.front === context) return;
    this.front = context;
    await this.bidi.send('browsingContext.activate', { context });
  }

  async setViewport(context: string, viewport: Size | null): Promise<void> {
    const wanted = JSON.stringify(viewport);
    if ((this.viewports.get(context) ?? 'null') === wanted) return;
    this.viewports.set(context, 'unknown');
    await this.bidi.send('browsingContext.setViewport', { context, viewport });
    this.viewports.set(context, wanted);
  }

  async screenshot(context: string, options: ScreenshotParams = {}): Promise<Buffer> {
    if (!options.keepFocus) await this.activate(context);
    return this.screenshots.take(options.clip ? 'clip' : 'viewport', () => this.capture(context, options));
  }

  private async capture(context: string, options: ScreenshotParams): Promise<Buffer> {
    const corrected = await this.captureOverflow?.(context, options);
    if (corrected) return corrected;
    const { clip, jpegQuality } = options;
    const { data } = await this.bidi.send('browsingContext.captureScreenshot', {
      context,
      ...(clip && { origin: 'document', clip: { type: 'box', ...clip } }),
      ...(jpegQuality !== undefined && { format: { type: 'image/jpeg', quality: jpegQuality / 100 } }),
    });
    return Buffer.from(data, 'base64');
  }

  cookies(userContext: string): CookieJar {
    return new BidiCookies(this.bidi, userContext);
  }

  dialog(tab: string): Promise<DialogInfo | undefined> {
    return Promise.resolve(this.tree.dialogs.get(tab));
  }

  async answerDialog(tab: string, accept: boolean, userText?: string): Promise<void> {
    const context = this.tree.dialogs.get(tab)?.context ?? tab;
    await this.bidi
      .send('browsingContext.handleUserPrompt', { context, accept, userText })
      .catch(ignoreCodes('no such alert'));
  }

  raw(command: RawCommand, userContext = DEFAULT_USER_CONTEXT): Promise<HttpReply> {
    this.usedDriver = true;
    if (command.method !== 'GET' && command.path.startsWith('/window')) this.front = undefined;
    this.emit('driverCommand', command);
    const standIn = userContext === DEFAULT_USER_CONTEXT ? undefined : this.runInUserContext(command, userContext);
    if (standIn) return standIn.then(replyWith, replyWithError);
    const send = (): Promise<HttpReply> => this.transport.request(command.method, command.path, command.data);
    if (command.path === '/window/handles' || command.method + command.path === 'DELETE/window')
      return send().then((reply) => this.withoutOwnTabs(reply));
    if (!command.path.endsWith('/screenshot')) return send();
    return this.screenshots.take(command.path === '/screenshot' ? 'viewport' : 'clip', send);
  }

  /** Emulates a classic command that the driver would run in the wrong user context. Returns undefined for others. */
  protected runInUserContext({ path, data }: RawCommand, userContext: string): Promise<unknown> | undefined {
    if (path !== '/window/new') return undefined;
    const type = data?.type === 'window' ? 'window' : 'tab';
    return this.bidi
      .send('browsingContext.create', { type, userContext, background: true })
      .then(({ context }) => ({ handle: context, type }));
  }

  private withoutOwnTabs(reply: HttpReply): HttpReply {
    if (reply.status >= 400 || !this.tree.internalContexts.size) return reply;
    return replyWith(valueOf<string[]>(reply).filter((handle) => !this.tree.internalContexts.has(handle)));
  }

  async restore(tab: string): Promise<void> {
    await this.bidi.send('input.releaseActions', { context: tab });
    if (!this.usedDriver) return;
    this.usedDriver = false;
    await this.transport.send('POST', '/window', { handle: tab });
    await this.transport.send('DELETE', '/actions');
  }
}
