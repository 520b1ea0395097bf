// A recording in an open browser: it collects the tester's steps, and keeps the toolbar up to date.
import { setTimeout as delay } from 'node:timers/promises';
import { coreOf } from '../../api/core-of';
import type { Page } from '../../api/public-types';
import { log } from '../../base/log';
import { Scope } from '../../base/scope';
import type { CoreContext } from '../../core/context';
import type { CoreFrame } from '../../core/frame';
import { DrivewrightError } from '../../errors';
import type { Command, RecorderView, Report, Target } from '../../in-page/recorder/types';
import { describeFrame, findToolbarButton, readRecordedPage } from '../../in-page/scripts/recorder';
import { keepAlive } from '../../protocol/driver-commands';
import { followBrowser } from './browser-events';
import type { Catalogue } from './catalogue';
import { planTest, type Plan, type PlanOptions } from './plan';
import { Recorders } from './recorders';
import { isAssertion, type RecordedStep } from './steps';
import { tidy } from './tidy';
import { Timeline } from './timeline';

/** How often each document is checked for a recorder and a toolbar. */
const SWEEP_MS = 500;
const REDRAW_MS = 50;
/** A Grid ends a session that sends no classic command for five minutes. */
const KEEP_ALIVE_MS = 60_000;
const PRESS_MS = 10_000;
const SHOWN_LINES = 200;

export class Recording {
  /** Resolves when the tester presses Finish, or closes the browser. */
  readonly finished: Promise<void>;
  private readonly context: CoreContext;
  private readonly scope: Scope;
  private readonly timeline = new Timeline();
  private readonly recorders: Recorders;
  private readonly tabs: string[];
  /** By frame, its `<iframe>`. It is described ahead of time, since a step in the frame may remove it. */
  private readonly containers = new WeakMap<CoreFrame, Promise<Target | undefined>>();
  private readonly pending = new Set<Promise<unknown>>();
  private readonly view: RecorderView = { mode: 'recording', lines: [], corner: 0, showsCode: true };
  private commands = 0;
  private redrawing?: NodeJS.Timeout;
  private finish = (): void => {};

  private constructor(
    readonly page: Page,
    private readonly catalogue: Catalogue,
  ) {
    const core = coreOf(page);
    this.context = core.context;
    this.scope = new Scope(core.context.scope);
    this.tabs = [core.id];
    this.recorders = new Recorders(this.context, catalogue.known);
    this.finished = new Promise((resolve) => (this.finish = resolve));
  }

  /** If the page shows something already, the test begins by going there. */
  static async start(page: Page, catalogue: Catalogue): Promise<Recording> {
    const recording = new Recording(page, catalogue);
    await recording.begin();
    return recording;
  }

  /** Whether the tester has done no more than open the first page. */
  get isEmpty(): boolean {
    return tidy(this.timeline.steps).length < 2;
  }

  /** The test as it stands. */
  plan(options: Omit<PlanOptions, 'unmask' | 'background'> = {}): Plan {
    const { steps, background } = this.timeline;
    return planTest(steps, this.catalogue, { ...options, background, unmask: (one) => this.recorders.unmask(one) });
  }

  async code(): Promise<string> {
    await this.catchUp();
    return this.plan().body.join('\n');
  }

  /** Clicks a button of the toolbar with the real pointer, and waits until each document knows of it. */
  async press(command: Command, page = this.page): Promise<void> {
    const { mainFrame } = coreOf(page);
    await this.catchUp();
    await this.redraw();
    const point = await this.recorders.ask(mainFrame, findToolbarButton, { args: [command] });
    if (!point) throw new DrivewrightError(`The toolbar shows no button "${command}".`);
    const [before, end] = [this.commands, performance.now() + PRESS_MS];
    await page.mouse.click(point.x, point.y);
    while (this.commands === before) {
      if (performance.now() > end) throw new DrivewrightError(`The toolbar did not react to "${command}".`);
      await delay(10);
    }
    await this.redraw();
  }

  /** Takes in what is still on its way, and leaves the pages as they were. */
  async stop(): Promise<void> {
    await this.catchUp();
    await this.scope.close();
  }

  private async begin(): Promise<void> {
    const { context, scope, timeline, recorders } = this;
    const numberOf = (tab: string): number => this.numberOf(tab);
    await followBrowser({ context, scope, timeline, recorders, numberOf, onChange: () => this.redrawSoon() });
    await recorders.start(scope, (report, frame) => this.receive(report, frame));
    const touch = (): unknown => keepAlive(context.browser.session).catch(log.trace.dropped('the recording ends then'));
    const timers = [setInterval(() => void this.sweep(), SWEEP_MS), setInterval(touch, KEEP_ALIVE_MS)];
    scope.add(context.pageClosed.on(undefined, () => context.pages.length || this.finish()));
    scope.add(() => {
      for (const timer of [...timers, this.redrawing]) clearInterval(timer);
      this.finish();
    });
    await this.redraw();
  }

  private numberOf(tab: string): number {
    return this.tabs.includes(tab) ? this.tabs.indexOf(tab) : this.tabs.push(tab) - 1;
  }

  private receive(report: Report, frame: CoreFrame): void {
    const { timeline } = this;
    const tab = this.numberOf(frame.page.id);
    if (report.kind === 'step') this.addStep(timeline.add(tab, report), frame);
    else if (report.kind === 'amend') timeline.amend(report);
    else if (report.kind === 'retract') timeline.retract(report.id);
    else if (report.kind === 'command') this.obey(report.command);
    else if (report.kind === 'hint') this.view.hint = report.text;
    else if (report.kind === 'entered') this.enter(frame);
    else if (frame.parent) return;
    else if (report.kind === 'seen') timeline.see(tab, report.page);
    else if (report.kind === 'leaving') timeline.leave(tab, report);
    else timeline.arrive(tab, report);
    this.redrawSoon();
  }

  private addStep(step: RecordedStep | undefined, frame: CoreFrame): void {
    if (!step) return;
    this.view.hint = undefined;
    if (isAssertion(step)) this.view.mode = 'recording';
    const around: CoreFrame[] = [];
    for (let inner = frame; inner.parent; inner = inner.parent) around.unshift(inner);
    step.frames = around.map(() => undefined);
    const describe = async (one: CoreFrame): Promise<Target | undefined> =>
      (await this.containers.get(one)) ?? this.describeContainer(one);
    if (around.length) this.track(Promise.all(around.map(describe)).then((targets) => (step.frames = targets)));
  }

  private enter(frame: CoreFrame): void {
    for (let inner = frame; inner.parent; inner = inner.parent)
      this.containers.set(inner, this.describeContainer(inner));
    this.track(this.look(frame.page.mainFrame));
  }

  private async describeContainer(frame: CoreFrame): Promise<Target | undefined> {
    const container = await frame.container().catch(log.trace.dropped('the step is reported as not recorded'));
    if (!container || !frame.parent) return undefined;
    return (await this.recorders.ask(frame.parent, describeFrame, { elements: [container.element] })) ?? undefined;
  }

  private async look(top: CoreFrame): Promise<void> {
    const { navigations } = top;
    const state = await this.recorders.ask(top, readRecordedPage);
    if (state && top.navigations === navigations) this.timeline.see(this.numberOf(top.page.id), state);
  }

  private obey(command: Command): void {
    const { view, timeline } = this;
    this.commands++;
    view.hint = undefined;
    if (command === 'Finish') this.finish();
    else if (command === 'Move') view.corner++;
    else if (command === 'Code') view.showsCode = !view.showsCode;
    else if (command === 'Undo') this.undo();
    else if (command === 'Pause') view.mode = 'paused';
    else view.mode = command === 'Resume' || command === 'Cancel' || command === view.mode ? 'recording' : command;
    if (timeline.isPaused !== (view.mode === 'paused')) timeline.pause(view.mode === 'paused');
  }

  private undo(): void {
    const last = tidy(this.timeline.steps).at(-1);
    if (!last) return;
    this.timeline.undo([last.step, ...last.absorbed]);
    if (!isAssertion(last.step) && last.step.action.kind !== 'unrecorded')
      this.view.hint = 'The step is out of the test, but the page still shows its effect.';
  }

  private track(work: Promise<unknown>): void {
    this.pending.add(work);
    void work.finally(() => {
      this.pending.delete(work);
      this.redrawSoon();
    });
  }

  /** A document's reports arrive before its answer to a later question. */
  private async catchUp(): Promise<void> {
    await Promise.all(this.context.pages.map(({ mainFrame }) => this.look(mainFrame)));
    await Promise.all(this.pending);
  }

  private redrawSoon(): void {
    if (!this.scope.isClosed) this.redrawing ??= setTimeout(() => void this.redraw(), REDRAW_MS);
  }

  private redraw(): Promise<void> {
    clearTimeout(this.redrawing);
    this.redrawing = undefined;
    try {
      this.view.lines = this.plan()
        .body.flatMap((statement) => statement.split('\n'))
        .slice(-SHOWN_LINES);
    } catch (error) {
      this.view.hint = `The code cannot be shown: ${String(error)}`;
    }
    return this.sweep();
  }

  private async sweep(): Promise<void> {
    if (!this.scope.isClosed) await this.recorders.show(() => this.view);
  }
}
