// Puts what the pages and the browser report in order, and finds the step that caused each event.
import { parseUrl } from '../../base/parse-url';
import type { Action, PageState, Report } from '../../in-page/recorder/types';
import { effectsOf, isAssertion, isOfBrowser } from './steps';
import type { BrowserAction, Effect, RecordedDialog, RecordedRequest, RecordedStep } from './steps';
import { TabHistory } from './tab-history';

type Of<Kind extends Report['kind']> = Extract<Report, { kind: Kind }>;
type NewEffect = Effect extends infer One ? (One extends Effect ? Omit<One, 'seenAt'> : never) : never;

interface Tab {
  history: TabHistory;
  state?: PageState;
  /** The page has said that it is navigating. */
  leaving?: { isDirect: boolean };
  /** The address that was asked for, before any redirect. */
  destination?: string;
  /** It is a popup that has yet to show its first page. */
  opening?: Effect & { kind: 'popup' };
  activeAt: number;
}

/** A request that begins later than this after a step, or after the response before it, has another cause. */
const REQUEST_MS = { typing: 1200, other: 600, chained: 150 };
const POPUP_MS = 5000;
/** A tab that closes this soon after it did something has closed itself. A person takes longer. */
const CLOSES_ITSELF_MS = 900;
const SHOWN_PAGES = /^(https?|file|data):/;

const siteOf = (url?: string): string | undefined =>
  parseUrl(url ?? '')
    ?.hostname.split('.')
    .slice(-2)
    .join('.');

export class Timeline {
  readonly steps: RecordedStep[] = [];
  /** The method and path of each request that no step caused, such as polling. */
  readonly background = new Set<string>();
  isPaused = false;
  private readonly tabs = new Map<number, Tab>();
  /** After an undo or a pause, what happens is not the doing of the latest step. */
  private isCut = false;

  constructor(private readonly now: () => number = Date.now) {}

  add(tab: number, { id, action, target, element, page }: Of<'step'>): RecordedStep | undefined {
    if (page) this.see(tab, page);
    if (this.isPaused) return undefined;
    const { state } = this.tab(tab);
    return this.push({ id, tab, action, target, element, frames: [], page: state, effects: [], time: this.now() });
  }

  amend({ id, action }: Of<'amend'>): void {
    const step = this.steps.findLast((one) => one.id === id);
    if (step) Object.assign(step, { action, time: this.now() });
  }

  /** What seemed to follow from that step follows from the one before. */
  retract(id: string): void {
    const at = this.steps.findLastIndex((one) => one.id === id);
    const [step] = at < 0 ? [] : this.steps.splice(at, 1);
    const previous = this.steps[at - 1];
    if (!step || !previous) return;
    previous.effects.push(...step.effects);
    for (const effect of this.steps.flatMap(({ effects }) => effects))
      if (effect.seenAt === step) effect.seenAt = previous;
  }

  undo(steps: RecordedStep[]): void {
    for (const step of steps) {
      step.effects = [];
      this.retract(step.id);
    }
    this.isCut = true;
  }

  pause(isPaused: boolean): void {
    [this.isPaused, this.isCut] = [isPaused, true];
  }

  see(tab: number, state: PageState): void {
    this.tab(tab).state = state;
    const last = this.steps.findLast((step) => step.tab === tab);
    if (last && !this.isCut) last.after = state;
  }

  leave(tab: number, { isDirect }: Of<'leaving'>): void {
    this.tab(tab).leaving = { isDirect };
  }

  beginNavigation(tab: number, url: string): void {
    this.tab(tab).destination = url;
  }

  arrive(id: number, { url, how, isNewDocument, isByPage }: Of<'arrived'>): void {
    if (!SHOWN_PAGES.test(url)) return;
    const tab = this.tab(id);
    const { leaving, destination, opening } = tab;
    const delta = tab.history.arrive(url, how);
    tab.activeAt = this.now();
    if (isNewDocument) tab.leaving = tab.destination = tab.opening = tab.state = undefined;
    if (opening) return void (opening.hasLoaded = true);
    if (isByPage || (isNewDocument && leaving))
      return void this.note({ kind: 'arrival', tab: id, isNewDocument, isDirect: !!leaving?.isDirect });
    const typed = (isNewDocument && destination) || url;
    this.act(
      id,
      how === 'reload' ? { kind: 'reload' } : delta ? { kind: 'traverse', delta } : { kind: 'goto', url: typed },
    );
  }

  /** Ctrl and a click open a tab without an opener, and so does the tester's own "New tab". */
  openTab(tab: number, opener?: number): void {
    const { action, time = 0 } = this.cause ?? {};
    const isAsked = action?.kind === 'click' && (action.button === 'middle' || action.modifiers.length > 0);
    if (opener === undefined && !(isAsked && this.now() - time < POPUP_MS)) return;
    this.tab(tab).opening = this.note({ kind: 'popup', tab, opener }) as Tab['opening'];
  }

  closeTab(tab: number): void {
    const { cause } = this;
    const isActive = this.now() - Math.max(this.tab(tab).activeAt, cause?.time ?? 0) < CLOSES_ITSELF_MS;
    const isOwnDoing = isActive && cause && cause === this.steps.at(-1) && !isOfBrowser(cause) && tab > 0;
    if (isOwnDoing) this.note({ kind: 'closed', tab });
    else if (this.steps.some((step) => step.tab === tab)) this.act(tab, { kind: 'close' });
  }

  openDialog(tab: number, type: string, message: string): RecordedDialog | undefined {
    return this.note({ kind: 'dialog', tab, type, message }) as RecordedDialog | undefined;
  }

  download(tab: number, name: string): void {
    const { leaving, destination } = this.tab(tab);
    const { cause } = this;
    Object.assign(this.tab(tab), { leaving: undefined, destination: undefined });
    if (cause && (leaving || !destination || this.now() - cause.time < POPUP_MS) && !isOfBrowser(cause))
      this.note({ kind: 'download', tab, name });
    else this.leaveOut(tab, `the download of ${name}, which no step of the test started`);
  }

  leaveOut(tab: number, what: string): void {
    this.act(tab, { kind: 'unrecorded', what });
  }

  openChooser(tab: number): void {
    this.note({ kind: 'chooser', tab });
  }

  request(id: number, method: string, url: string): RecordedRequest | undefined {
    const [tab, { cause }, now] = [this.tab(id), this, this.now()];
    if (siteOf(url) !== siteOf(tab.state?.url ?? url)) return undefined;
    const limit = cause?.action.kind === 'fill' ? REQUEST_MS.typing : REQUEST_MS.other;
    const answers = cause ? effectsOf(cause, 'request').map(({ answeredAt = 0 }) => answeredAt) : [];
    const follows = now - (cause?.time ?? 0) < limit || answers.some((time) => now - time < REQUEST_MS.chained);
    if (follows) return this.note({ kind: 'request', tab: id, method, url }) as RecordedRequest | undefined;
    if (now - tab.activeAt > POPUP_MS) this.background.add(`${method} ${parseUrl(url)?.pathname}`);
    return undefined;
  }

  /** A response counts only if the tester waited for it. */
  answer(tab: number, request: RecordedRequest): void {
    this.tab(tab).activeAt = this.now();
    const { cause } = this;
    const effect = cause?.effects.find((one) => one === request);
    if (effect) Object.assign(effect, { answeredAt: this.now(), seenAt: this.steps.at(-1) });
  }

  /** Time that the tester spends in a dialog does not count against what the step causes after it. */
  closeDialog(tab: number): void {
    const { cause } = this;
    if (cause) cause.time = this.now();
    this.tab(tab).activeAt = this.now();
  }

  /** The latest step that can cause something. */
  private get cause(): RecordedStep | undefined {
    if (this.isCut) return undefined;
    return this.steps.findLast((step) => !isAssertion(step) && !['hover', 'close'].includes(step.action.kind));
  }

  private note(effect: NewEffect): Effect | undefined {
    const whole = { ...effect, seenAt: this.steps.at(-1) } as Effect;
    return this.cause?.effects.push(whole) ? whole : undefined;
  }

  private act(tab: number, action: BrowserAction | Action): void {
    const step = { id: `browser-${this.steps.length}-${this.now()}`, tab, action, frames: [], effects: [] };
    if (!this.isPaused) this.push({ ...step, time: this.now() });
  }

  private push(step: RecordedStep): RecordedStep {
    this.steps.push(step);
    this.isCut = false;
    this.tab(step.tab).activeAt = step.time;
    return step;
  }

  private tab(id: number): Tab {
    if (!this.tabs.has(id)) this.tabs.set(id, { history: new TabHistory(), activeAt: this.now() });
    return this.tabs.get(id) as Tab;
  }
}
