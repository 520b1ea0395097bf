// Chrome and Edge without BiDi. DevTools commands make up for some of what classic WebDriver lacks.
import { ClassicConnection } from '../../protocol/classic/connection';
import { documentUnloaded, ignoreCodes, ProtocolError } from '../../protocol/classify-error';
import type { ActionSource, PageLoadStrategy, ScreenshotParams, Size } from '../../protocol/connection';
import type { CookieJar } from '../../protocol/cookies';
import type { DevToolsChannel } from '../../protocol/devtools-channel';
import { type FrameRef, type RealmKind, type ScriptReply, topFrame } from '../../protocol/script';
import { askStatus, type Transport } from '../../protocol/transport';
import { noteUrlPassword } from '../covered/url-passwords';
import { withoutBackground } from './background';
import { cdp } from './cdp';
import { devToolsCookies } from './cookies';
import { forgetLogs } from './driver-logs';
import { MacEditing } from './mac-editing';
import { ChromiumWipe } from './wipe';

export class ChromiumClassic extends ClassicConnection {
  private readonly macEditing?: MacEditing;

  constructor(transport: Transport) {
    super(transport, { engine: 'chromium', mergesClicks: true, waitsAfterInput: true, omitsBackground: true });
    this.macEditing = MacEditing.for(transport.capabilities);
    this.wipe = new ChromiumWipe(transport);
    this.on('driverCommand', ({ path, data }) => path === '/url' && noteUrlPassword(this, data?.url));
  }

  async open(firstTab: string): Promise<void> {
    await super.open(firstTab);
    // chromedriver starts at `data:,`, and tests expect `about:blank`.
    await this.navigate(firstTab, 'about:blank', 'normal');
  }

  /** Unlike the other drivers, chromedriver answers /status while a command runs. */
  probe(): Promise<unknown> {
    return askStatus(this.transport);
  }

  /** chromedriver reports "script timeout" when a document unloads, too. The elapsed time tells the two apart. */
  call(frame: FrameRef, source: string, realm: RealmKind, elements?: string[]): Promise<ScriptReply> {
    const began = performance.now();
    return super.call(frame, source, realm, elements).catch(async (error: unknown) => {
      if (!(error instanceof ProtocolError) || error.code !== 'script timeout') throw error;
      const elapsed = performance.now() - began;
      const { script } = await this.transport.send<{ script: number | null }>('GET', '/timeouts');
      throw elapsed < (script ?? Infinity) ? documentUnloaded() : error;
    });
  }

  navigate(tab: string, url: string, wait: PageLoadStrategy, limit?: number): Promise<undefined> {
    noteUrlPassword(this, url);
    return super.navigate(tab, url, wait, limit);
  }

  perform(frame: FrameRef, sources: ActionSource[]): Promise<void> {
    if (!this.macEditing) return super.perform(frame, sources);
    return this.macEditing.perform(frame.tab, sources, {
      actions: (part) => super.perform(frame, part),
      keyEvent: (params) => this.focus.at(frame, () => cdp(this.transport, 'Input.dispatchKeyEvent', params)),
    });
  }

  restore(tab: string): Promise<void> {
    this.macEditing?.forget();
    return super.restore(tab);
  }

  openDevTools(frame?: string): Promise<DevToolsChannel> {
    const { openDevToolsSession } = require('./devtools-session') as typeof import('./devtools-session');
    return openDevToolsSession(this.transport, this, frame);
  }

  async insertText(tab: string, text: string): Promise<void> {
    // chromedriver gives one error for an open dialog and for one that the text opens, so wait out an open one first.
    await this.call(topFrame(tab), "() => ['null']", 'engine');
    await this.focus
      .at(topFrame(tab), () => cdp(this.transport, 'Input.insertText', { text }))
      .catch(ignoreCodes('unexpected alert open'));
  }

  forgetLogs(): Promise<void> {
    return forgetLogs(this.transport);
  }

  cookies(): CookieJar {
    return devToolsCookies((method, params) => cdp(this.transport, method, params));
  }

  async setViewport(tab: string, size: Size | null): Promise<void> {
    const metrics = { width: 0, height: 0, ...size, deviceScaleFactor: 0, mobile: false };
    await this.focus.at(topFrame(tab), () => cdp(this.transport, 'Emulation.setDeviceMetricsOverride', metrics));
  }

  async screenshot(tab: string, { clip, jpegQuality, omitBackground }: ScreenshotParams = {}): Promise<Buffer> {
    if (omitBackground) {
      const send = (method: string, params: object): Promise<unknown> =>
        this.focus.at(topFrame(tab), () => cdp(this.transport, method, params));
      return withoutBackground(send, () => this.screenshot(tab, { clip, jpegQuality }));
    }
    if (!clip && jpegQuality === undefined) return super.screenshot(tab);
    const params = {
      ...(clip && { clip: { ...clip, scale: 1 }, captureBeyondViewport: true }),
      ...(jpegQuality !== undefined && { format: 'jpeg', quality: jpegQuality }),
    };
    const capture = (): Promise<{ data: string }> => cdp(this.transport, 'Page.captureScreenshot', params);
    return Buffer.from((await this.focus.at(topFrame(tab), capture)).data, 'base64');
  }
}
