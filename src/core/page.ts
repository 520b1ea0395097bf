// The state behind one Page. It owns the frames of one tab, and the calls under way there.
import { setTimeout as delay } from 'node:timers/promises';
import { within } from '../base/deadline';
import { isDebugRun } from '../base/debug-mode';
import type { Connection, Size } from '../protocol/connection';
import type { CoreBrowser } from './browser';
import { TestEnded, type Call } from './calls/call';
import type { CoreContext } from './context';
import { CoreFrame } from './frame';
import { FrameEvents } from './events/frame-events';
import type { CallKind } from './calls/instruments';
import { Owner } from './lifetime/owner';

export interface Timeouts {
  action?: number;
  navigation?: number;
}

const BLANK_POPUP_MS = 500;
const POPUP_POLL_MS = 10;

export class CorePage extends Owner {
  readonly browser: CoreBrowser;
  readonly connection: Connection;
  readonly mainFrame: CoreFrame;
  readonly frameEvents: FrameEvents;
  readonly timeouts: Timeouts = {};
  /** What the test gave as its reason for closing the page. */
  closeReason?: string;
  /** Set once its tab has been told to close. */
  closing?: Promise<void>;
  /** For a page from `browser.newPage()`: resolves when its context has closed too. */
  contextClosing?: Promise<unknown>;
  private size: Size | null = null;
  private readonly calls = new Map<Call, Promise<unknown>>();

  constructor(
    readonly context: CoreContext,
    readonly id: string,
    readonly opener?: CorePage,
  ) {
    super(context.scope);
    this.browser = context.browser;
    this.connection = context.connection;
    this.frameEvents = context.part(FrameEvents);
    this.mainFrame = new CoreFrame(this, id);
    this.scope.add(() => {
      // A call that expects the tab to close goes on, unless the whole browser has gone.
      for (const call of this.calls.keys())
        if (!call.outlivesPage || this.browser.scope.isClosed) call.abort(this.closed.reason);
    });
  }

  get url(): string {
    return this.mainFrame.url;
  }

  get viewport(): Size | null {
    return this.size;
  }

  get isBusy(): boolean {
    return this.calls.size > 0;
  }

  /** The main frame and all below it, parents first. */
  get frames(): CoreFrame[] {
    return this.mainFrame.withDescendants();
  }

  frame(id: string): CoreFrame | undefined {
    return id === this.id ? this.mainFrame : this.frames.find((frame) => frame.id === id);
  }

  timeoutFor(kind: CallKind): number {
    if (isDebugRun() || this.browser.worker.isStepping) return 0;
    const [own, shared] = [this.timeouts, this.context.timeouts];
    return (
      (kind === 'navigation' ? (own.navigation ?? own.action ?? shared.navigation) : own.action) ?? shared.action ?? 0
    );
  }

  activate(): Promise<void> {
    return this.connection.activate(this.id);
  }

  async setViewport(size: Size | null): Promise<void> {
    await this.connection.setViewport(this.id, size);
    this.size = size;
  }

  /** Waits until a popup has left `about:blank`, or for BLANK_POPUP_MS if it starts no navigation. */
  async leftBlankPage(): Promise<void> {
    const end = performance.now() + BLANK_POPUP_MS;
    while (
      this.url === 'about:blank' &&
      !this.scope.isClosed &&
      (performance.now() < end || this.mainFrame.isNavigating)
    ) {
      if (!this.browser.hasBidi) await this.mainFrame.refreshUrl();
      await delay(POPUP_POLL_MS);
    }
    // The tab may have loaded its document before the browser started sending its events, so ask the page.
    if (this.browser.hasBidi && this.url === 'about:blank' && !(await this.connection.dialog(this.id)))
      await within(BLANK_POPUP_MS, this.mainFrame.refreshUrl(), () => undefined);
  }

  /** Runs the `beforeCall` hooks, and returns the set-up to await. Waits skip that, so that they miss no event. */
  beginCall(call: Call, kind: CallKind): Promise<unknown> | undefined {
    this.closed.throwIfAborted();
    for (const hook of this.context.beforeCall) hook(call);
    return kind === 'wait' ? undefined : this.context.awaitSetUp();
  }

  track<T>(call: Call, result: Promise<T>): Promise<T> {
    this.calls.set(call, result);
    return result.finally(() => this.calls.delete(call));
  }

  async interrupt(): Promise<void> {
    for (const call of this.calls.keys()) call.abort(new TestEnded());
    await Promise.allSettled(this.calls.values());
  }
}
