// A connection over classic WebDriver alone, for Safari, WebKitGTK and Grids that pass no BiDi.
import { EventEmitter, once } from 'node:events';
import { UnsupportedError } from '../../errors';
import { readViewport } from '../../in-page/scripts/document';
import { clearFiles } from '../../in-page/scripts/file-input';
import { classify, ignoreCodes, ProtocolError } from '../classify-error';
import {
  DEFAULT_USER_CONTEXT,
  type ActionSource,
  type Connection,
  type ConnectionEvents,
  type DialogInfo,
  type PageLoadStrategy,
  type RawCommand,
  type ScreenshotParams,
  type Size,
  type Traits,
} from '../connection';
import { fromClassic, toClassic, type ClassicCookie, type CookieJar } from '../cookies';
import { pathsForBrowser } from '../files';
import type { HttpReply } from '../http-client';
import {
  ELEMENT_KEY,
  runScript,
  SHADOW_KEY,
  topFrame,
  type FrameRef,
  type RealmKind,
  type ScriptReply,
} from '../script';
import { askStatus, type Transport } from '../transport';
import type { Wipe } from '../wipe';
import { ClassicFocus } from './focus';
import { withLoadLimit } from './load-limit';
import { executeAndPoll } from './script';

const RESIZE_MS = 2000;

export class ClassicConnection extends EventEmitter<ConnectionEvents> implements Connection {
  wipe?: Wipe;
  protected readonly focus: ClassicFocus;
  private known = new Set<string>();
  private readonly dialogs = new Map<string, DialogInfo>();
  private lastInputTab?: string;

  constructor(
    protected readonly transport: Transport,
    readonly traits: Traits,
  ) {
    super();
    this.setMaxListeners(0);
    this.focus = new ClassicFocus(transport);
  }

  open(firstTab: string): Promise<void> {
    this.known.add(firstTab);
    this.focus.reset(firstTab);
    return Promise.resolve();
  }

  /** A local driver does not even answer /status while a command runs, so it cannot be probed. A Grid can. */
  probe(): Promise<unknown> | undefined {
    return this.transport.isLocal ? undefined : askStatus(this.transport);
  }

  call(frame: FrameRef, source: string, _realm: RealmKind, elements: string[] = []): Promise<ScriptReply> {
    return executeAndPoll(
      (script, args) => this.send(frame, 'POST', '/execute/sync', { script, args }),
      source,
      elements,
    );
  }

  preload(): Promise<void> {
    return Promise.resolve();
  }

  async perform(frame: FrameRef, actions: ActionSource[]): Promise<void> {
    this.lastInputTab = frame.tab;
    // Some drivers report the dialog that the input itself opened as an error.
    await this.focus
      .at(frame, () => this.transport.send('POST', '/actions', { actions }))
      .catch(ignoreCodes('unexpected alert open'));
  }

  async nodeInShadowRoot(frame: FrameRef, host: string): Promise<string | undefined> {
    const find = async (): Promise<string | undefined> => {
      const root = await this.send<Record<string, string>>(frame, 'GET', `/element/${host}/shadow`);
      const any = { using: 'css selector', value: '*' };
      return (await this.send<Record<string, string>>(frame, 'POST', `/shadow/${root[SHADOW_KEY]}/element`, any))[
        ELEMENT_KEY
      ];
    };
    return find().catch(ignoreCodes('no such shadow root', 'no such element', 'unknown command'));
  }

  async setFiles(frame: FrameRef, element: string, paths: string[]): Promise<void> {
    const text = (await pathsForBrowser(this.transport, paths)).join('\n');
    // Send Keys adds to the files already chosen.
    await runScript(this, frame, 'page', clearFiles, { elements: [element] });
    await this.send(frame, 'POST', `/element/${element}/value`, { text });
  }

  async navigate(tab: string, url: string, _wait: PageLoadStrategy, limit?: number): Promise<undefined> {
    await withLoadLimit(this.transport, limit, () => this.send(topFrame(tab), 'POST', '/url', { url }));
  }

  async reload(tab: string, _wait: PageLoadStrategy, limit?: number): Promise<undefined> {
    await withLoadLimit(this.transport, limit, () => this.send(topFrame(tab), 'POST', '/refresh'));
  }

  async traverse(tab: string, delta: 1 | -1, limit?: number): Promise<boolean> {
    await withLoadLimit(this.transport, limit, () =>
      this.send(topFrame(tab), 'POST', delta < 0 ? '/back' : '/forward'),
    );
    return true;
  }

  loadStateOf(): undefined {
    return undefined;
  }

  isNavigating(): boolean {
    return false;
  }

  hasFrames(): boolean {
    return true;
  }

  async tabs(): Promise<string[]> {
    const tabs = await this.transport.send<string[]>('GET', '/window/handles');
    const before = this.known;
    this.known = new Set(tabs);
    for (const tab of before) if (!this.known.has(tab)) this.emit('tabClosed', tab);
    // Classic WebDriver does not report a tab's opener, so we assume that it is the tab which last got input.
    const opener = this.lastInputTab && before.has(this.lastInputTab) ? this.lastInputTab : [...before][0];
    for (const tab of tabs) if (!before.has(tab)) this.emit('tabOpened', tab, opener, DEFAULT_USER_CONTEXT);
    return tabs;
  }

  knownTabs(): string[] {
    return [...this.known];
  }

  async frames(): Promise<FrameRef[]> {
    return (await this.tabs()).map(topFrame);
  }

  tabOf(frame: string): string | undefined {
    return this.known.has(frame) ? frame : undefined;
  }

  userContextOf(): string {
    return DEFAULT_USER_CONTEXT;
  }

  childrenOf(): string[] {
    return [];
  }

  urlOf(): undefined {
    return undefined;
  }

  async openTab(): Promise<string> {
    const [anyTab = ''] = await this.tabs();
    const { handle } = await this.send<{ handle: string }>(topFrame(anyTab), 'POST', '/window/new', { type: 'tab' });
    if (!this.known.has(handle)) this.emit('tabOpened', handle, undefined, DEFAULT_USER_CONTEXT);
    this.known.add(handle);
    return handle;
  }

  async closeTab(tab: string): Promise<void> {
    await this.send(topFrame(tab), 'DELETE', '/window');
    if (this.known.delete(tab)) this.emit('tabClosed', tab);
    // Even commands for the whole browser fail while the session points at a closed window.
    const [next] = this.known;
    if (next) await this.focus.inTab(next, () => Promise.resolve());
  }

  /** Switching to a window already brings it to the front. */
  activate(): Promise<void> {
    return Promise.resolve();
  }

  async setViewport(tab: string, size: Size | null): Promise<void> {
    const frame = topFrame(tab);
    // The window is larger than its viewport, and takes its new size a moment after the command returns.
    for (let tries = 0, end = performance.now() + RESIZE_MS; size && (tries < 3 || performance.now() < end); tries++) {
      const { width, height } = await runScript(this, frame, 'engine', readViewport);
      if (width === size.width && height === size.height) return;
      const outer = await this.send<Size>(frame, 'GET', '/window/rect');
      const rect = { width: outer.width + size.width - width, height: outer.height + size.height - height };
      await this.send(frame, 'POST', '/window/rect', rect);
    }
    if (size)
      throw new UnsupportedError(
        `A ${size.width} × ${size.height} viewport without BiDi`,
        'Choose a size that the window can take.',
      );
  }

  async screenshot(tab: string, { clip, jpegQuality }: ScreenshotParams = {}): Promise<Buffer> {
    if (clip || jpegQuality !== undefined)
      throw new UnsupportedError('A full-page, clipped or JPEG screenshot without BiDi', 'Take a PNG of the viewport.');
    return Buffer.from(await this.send<string>(topFrame(tab), 'GET', '/screenshot'), 'base64');
  }

  cookies(): CookieJar | undefined {
    return undefined;
  }

  cookiesOfPage(tab: string): CookieJar {
    const send = <T>(method: string, path: string, data?: object): Promise<T> =>
      this.send(topFrame(tab), method, path, data);
    return {
      list: async () => (await send<ClassicCookie[]>('GET', '/cookie')).map(fromClassic),
      async add(cookies) {
        for (const cookie of cookies) {
          // Naming the domain would offer the cookie to subdomains too.
          const domain = cookie.domain.startsWith('.') ? cookie.domain : undefined;
          await send('POST', '/cookie', { cookie: { ...toClassic(cookie), domain } });
        }
      },
      async remove(cookies) {
        for (const { name } of cookies) await send('DELETE', `/cookie/${encodeURIComponent(name)}`);
      },
    };
  }

  async dialog(tab: string): Promise<DialogInfo | undefined> {
    const message = await this.atDialog<string>(tab, 'GET', '/alert/text');
    if (message === undefined) return void this.dialogGone(tab);
    if (!this.dialogs.has(tab)) {
      // Classic WebDriver does not tell a dialog's type.
      const dialog = { type: 'unknown', message };
      this.dialogs.set(tab, dialog);
      this.emit('dialogOpened', tab, dialog);
    }
    return this.dialogs.get(tab);
  }

  async answerDialog(tab: string, accept: boolean, text?: string): Promise<void> {
    if (accept && text !== undefined) await this.atDialog(tab, 'POST', '/alert/text', { text });
    await this.atDialog(tab, 'POST', accept ? '/alert/accept' : '/alert/dismiss');
    this.dialogGone(tab);
  }

  async raw(command: RawCommand): Promise<HttpReply> {
    this.emit('driverCommand', command);
    const reply = await this.focus.forUser(command);
    if (/^\/alert\/(accept|dismiss)/.test(command.path)) for (const tab of this.dialogs.keys()) this.dialogGone(tab);
    return reply;
  }

  async restore(tab: string): Promise<void> {
    this.focus.reset(tab);
    await this.send(topFrame(tab), 'DELETE', '/actions');
  }

  /** Sends a command to a frame. If an open dialog blocks it, it has not run, so it is sent again once that closes. */
  private async send<T>(frame: FrameRef, method: string, path: string, data?: unknown): Promise<T> {
    for (;;) {
      try {
        return await this.focus.at(frame, () => this.transport.send<T>(method, path, data));
      } catch (error) {
        if (error instanceof ProtocolError && error.code === 'no such window') await this.tabs();
        if (classify(error) !== 'dialog') throw error;
        if (await this.dialog(frame.tab)) await once(this, 'dialogClosed', { signal: this.transport.lost });
      }
    }
  }

  private atDialog<T>(tab: string, method: string, path: string, data?: unknown): Promise<T | undefined> {
    return this.focus.inTab(tab, () => this.transport.send<T>(method, path, data)).catch(ignoreCodes('no such alert'));
  }

  private dialogGone(tab: string): void {
    if (this.dialogs.delete(tab)) this.emit('dialogClosed', tab);
  }
}
