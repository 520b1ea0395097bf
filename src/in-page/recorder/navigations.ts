// Tells a navigation that the page makes from one that the tester makes with the address bar or the browser's buttons.
import { isOfBrowser } from './keys';
import type { Reporter } from './reporter';
import type { Arrival } from './types';

interface NavigateEvent extends Event {
  navigationType: Arrival | null;
  userInitiated: boolean;
  destination: { sameDocument: boolean };
}

/** How long after a click or a key a navigation is taken to be its result, where nothing else tells. */
const FOLLOWS_MS = 1000;
const ARRIVALS: Record<string, Arrival> = { reload: 'reload', back_forward: 'traverse' };

export class Navigations {
  private input?: { event: Event; time: number };
  private isByPage = false;
  /** Since the last input to the page, the tester has gone to the browser's own controls. */
  private isAtBrowser = true;
  /** Firefox has the Navigation API from version 147. */
  private readonly api = Reflect.get(window, 'navigation') as (EventTarget & { currentEntry?: unknown }) | undefined;

  constructor(
    private readonly reporter: Reporter,
    private readonly onArrival: () => void,
  ) {}

  /** Firefox reports its own Back and Reload as if a script had called them, so this notes signs of those. */
  note(event: Event): void {
    const { type } = event;
    if (type === 'pointerout' && !(event as PointerEvent).relatedTarget && (event as PointerEvent).clientY <= 0)
      this.isAtBrowser = true;
    if (type === 'pointerdown') this.isAtBrowser = (event as PointerEvent).button >= 2;
    if (type === 'input' || type === 'click') this.isAtBrowser = false;
    if (type === 'keydown') this.isAtBrowser = isOfBrowser(event as KeyboardEvent);
    if (['click', 'keydown', 'input'].includes(type)) this.noteInput(event);
  }

  private noteInput(event: Event): void {
    this.input = { event, time: performance.now() };
  }

  /** Reports the arrival of this document. */
  begin(): void {
    const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const how = ARRIVALS[entry?.type ?? ''] ?? 'push';
    this.arrive(how, true, how === 'push' && !!document.referrer);
  }

  listen(signal: AbortSignal): void {
    const on = <E extends Event>(target: EventTarget, type: string, listener: (event: E) => unknown): void =>
      target.addEventListener(type, listener as EventListener, { capture: true, signal });
    on<PageTransitionEvent>(window, 'pageshow', ({ persisted }) => persisted && this.arrive('traverse', true, false));
    on(window, 'submit', (event) => event.isTrusted && this.noteInput(event));
    if (this.api) {
      on<NavigateEvent>(this.api, 'navigate', (event) => this.navigate(event));
      on<NavigateEvent>(this.api, 'currententrychange', ({ navigationType }) => {
        if (navigationType) this.arrive(navigationType, false, this.isByPage);
        this.isByPage = false;
      });
    }
    // The API is silent in a document without an origin. In Firefox, that cannot be told before the page's first script.
    const withoutApi = (type: string, listener: () => unknown): void =>
      on(window, type, () => this.api?.currentEntry ?? listener());
    withoutApi('beforeunload', () => this.followsInput && this.reporter.send({ kind: 'leaving', isDirect: false }));
    withoutApi('popstate', () => this.arrive('traverse', false, this.followsInput));
  }

  private get followsInput(): boolean {
    return !!this.input && !this.isAtBrowser && performance.now() - this.input.time < FOLLOWS_MS;
  }

  private navigate({ navigationType, userInitiated, destination }: NavigateEvent): void {
    const hasButton = navigationType === 'traverse' || navigationType === 'reload';
    this.isByPage = hasButton ? !userInitiated && !this.isAtBrowser : !userInitiated || this.followsInput;
    if (!this.isByPage || destination.sameDocument) return;
    const { event } = this.input ?? {};
    const isDirect = this.followsInput && (userInitiated || !!event?.eventPhase);
    this.reporter.send({ kind: 'leaving', isDirect });
  }

  private arrive(how: Arrival, isNewDocument: boolean, isByPage: boolean): void {
    this.reporter.send({ kind: 'arrived', url: location.href, how, isNewDocument, isByPage });
    this.onArrival();
  }
}
