// Records one context's calls, pages, console and network into each active recording.
import { within } from '../base/deadline';
import { Queue } from '../base/queue';
import type { CoreContext } from '../core/context';
import type { CallInfo, Instrument } from '../core/calls/instruments';
import type { CorePage } from '../core/page';
import type { Point } from '../in-page/protocol';
import { AssetStore } from './asset-store';
import { Filmstrip } from './filmstrip';
import { followPages, type EventSink } from './page-events';
import { PageRecorder, type Capture } from './page-recorder';
import type { Body, Recording, TracedCall } from './recording';
import { RequestLog } from './request-log';
import { takeFrame } from './take-frame';
import { beginCall, describeWait, endCall, note } from './traced-call';

/** If a call begins this soon after another, the earlier "after" snapshot is reused as its "before". */
const BACK_TO_BACK_MS = 20;
const SETTLING_MS = 5000;
/** How long a closing context waits for the last snapshot and bodies. */
const CLOSING_MS = 500;
const DEFAULT_VIEWPORT = { width: 1280, height: 720 };

export class ContextRecorder {
  /** The groups that `tracing.group()` has opened, innermost last. */
  readonly groups: TracedCall[] = [];
  private readonly recordings = new Set<Recording>();
  private readonly pages = new Map<CorePage, PageRecorder>();
  /** Calls take their "before" snapshots one at a time, so that they begin in the order in which they were made. */
  private readonly snapshotQueue = new Queue();
  private requests = this.newRequestLog();
  private filmstrip = this.newFilmstrip();
  private last?: Capture & { page: CorePage; time: number };
  private capturing: Promise<unknown> = Promise.resolve();
  private stopListening?: () => void;
  private stopObserving?: () => void;

  constructor(private readonly context: CoreContext) {
    context.scope.add(async () => {
      if (this.recordings.size)
        await within(CLOSING_MS, Promise.all([this.capturing, this.requests.settled()]), () => undefined);
      for (const recording of this.recordings) this.remove(recording);
    });
  }

  add(recording: Recording): void {
    const { context } = this;
    if (this.recordings.has(recording) || context.scope.isClosed) return;
    const { viewport, testIdAttribute, baseURL } = context.options;
    recording.browser ??= {
      name: context.browser.session.label,
      viewport: viewport ?? undefined,
      testIdAttribute,
      baseURL,
    };
    this.recordings.add(recording);
    this.stopObserving = context.browser.worker.instruments.add('insideStep', this.instrument);
    this.last = undefined;
    for (const page of this.pages.values()) page.resetSnapshots();
    this.stopListening?.();
    this.stopListening = followPages(context, this.sink, this.wants('snapshots') ? this.requests : undefined);
  }

  remove(recording: Recording): void {
    if (!this.recordings.delete(recording) || this.recordings.size) return;
    this.stopObserving?.();
    this.stopListening?.();
    this.filmstrip.stop();
    this.pages.clear();
    [this.requests, this.filmstrip, this.stopListening] = [this.newRequestLog(), this.newFilmstrip(), undefined];
  }

  /** Waits, within a limit, for the snapshots, bodies and picture that are still to come. */
  async settle(): Promise<void> {
    const rest = async (): Promise<void> => {
      await Promise.all([this.capturing, this.requests.settled()]);
      await Promise.all([...this.pages.values()].map((page) => page.collectAssets()));
    };
    const late = this.capturing.then(() => Promise.all([...this.pages.values()].map((page) => page.caughtUp())));
    await Promise.all([this.filmstrip.finish(), late, within(SETTLING_MS, rest(), () => undefined)]);
  }

  addCall(call: TracedCall): void {
    call.group = this.groups.at(-1);
    for (const { calls } of this.recordings) calls.push(call);
  }

  private readonly instrument: Instrument = (info, run) =>
    info.kind !== 'method' && info.page.context === this.context ? this.record(info, run) : run();

  private readonly sink: EventSink = {
    numberOf: (page) => this.recorderOf(page).number,
    console: (entry) => this.recordings.forEach((recording) => recording.console.push(entry)),
    error: (error) => this.recordings.forEach(({ errors }) => errors.push(error)),
    dialog: (call) => this.addCall(call),
    request: (request) => this.wanting('snapshots').forEach(({ requests }) => requests.push(request)),
  };

  private async record<T>(info: CallInfo, run: () => Promise<T>): Promise<T> {
    const page = this.recorderOf(info.page);
    const call = beginCall(info, page.number);
    this.addCall(call);
    info.observer = {
      waiting: (notYet) => note(call, describeWait(notYet)),
      beforeInput: (point) => this.snapshotInput(info, call, page, point),
    };
    const filmstrip = this.wants('screenshots') ? this.filmstrip : undefined;
    filmstrip?.callBegan(info.page);
    try {
      // A wait gets no "before" snapshot, since it has to be listening before a concurrent action begins.
      if (this.wants('snapshots') && info.kind !== 'wait') await this.snapshotBefore(info, call, page);
      return await run();
    } catch (error) {
      call.error = String((error as Error | undefined)?.message ?? error);
      throw error;
    } finally {
      endCall(call, info);
      filmstrip?.callEnded(info.page);
      if (this.wants('snapshots')) this.snapshotAfter(info, call, page);
    }
  }

  private snapshotBefore(info: CallInfo, call: TracedCall, page: PageRecorder): Promise<void> {
    const { last } = this;
    this.last = undefined;
    const isFresh = last?.page === info.page && call.began - last.time < BACK_TO_BACK_MS;
    return this.snapshotQueue.run(async () => {
      const { snapshot, done } = isFresh ? last : page.capture();
      call.snapshots.before = snapshot;
      // Also wait for the network subscription, which a command of `driver` does not await by itself.
      await Promise.all([done, within(SETTLING_MS, Promise.allSettled([this.context.pendingSetUp]), () => undefined)]);
      if (!info.element || !info.id) return;
      const centre = await page.mark(info.id, info.element.id);
      await this.snapshotInput(info, call, page, info.element.isClicked ? centre : undefined);
    });
  }

  private async snapshotInput(info: CallInfo, call: TracedCall, page: PageRecorder, point?: Point): Promise<void> {
    note(call, point ? `sending input at (${Math.round(point.x)}, ${Math.round(point.y)})` : 'sending input');
    call.point = point;
    if (!this.wants('snapshots')) return;
    const { snapshot, done } = page.capture(info.id);
    call.snapshots.action = snapshot;
    await done;
  }

  /** The test does not wait for this snapshot, or it could miss an event between this call and a wait that follows. */
  private snapshotAfter(info: CallInfo, call: TracedCall, page: PageRecorder): void {
    const capture = page.capture(info.id);
    call.snapshots.after = capture.snapshot;
    this.last = { ...capture, page: info.page, time: performance.now() };
    this.capturing = Promise.all([this.capturing, capture.done]).then(() => undefined);
  }

  private wants(part: 'snapshots' | 'screenshots'): boolean {
    return this.wanting(part).length > 0;
  }

  private wanting(part: 'snapshots' | 'screenshots'): Recording[] {
    return [...this.recordings].filter(({ options }) => options[part]);
  }

  private recorderOf(page: CorePage): PageRecorder {
    const assets = {
      expects: (url: string) => this.requests.expects(url),
      add: (url: string, body: Body) => this.addAsset(url, body),
    };
    const recorder = this.pages.get(page) ?? new PageRecorder(page, assets);
    this.pages.set(page, recorder);
    return recorder;
  }

  private addAsset(url: string, body: Body): void {
    for (const { assets } of this.wanting('snapshots')) assets.set(url, body);
  }

  private newRequestLog(): RequestLog {
    return new RequestLog((url, body) => {
      this.context.browser.part(AssetStore).add(url, body);
      this.addAsset(url, body);
    });
  }

  private newFilmstrip(): Filmstrip {
    return new Filmstrip(async (page) => {
      const [recordings, recorder, time] = [this.wanting('screenshots'), this.recorderOf(page), performance.now()];
      const frame = await takeFrame(page);
      if (!frame) return;
      const picture = {
        ...frame,
        ...(page.viewport ?? recorder.viewport ?? DEFAULT_VIEWPORT),
        page: recorder.number,
        time,
      };
      for (const { pictures } of recordings) if (!pictures.at(-1)?.image.equals(frame.image)) pictures.push(picture);
    });
  }
}
