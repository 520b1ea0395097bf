// The page can change between an action's checks and its real input. The guard sees where the input arrives, and blocks
// it if that is another element.
import type { ClickSeries } from './click-series';
import type { Gesture, Verdict } from './protocol';

const PRESSES = ['pointerdown', 'mousedown', 'keydown'];
const CLICKS = ['click', 'auxclick', 'contextmenu', 'dblclick'];
const EVENTS = [...PRESSES, ...CLICKS, 'pointerup', 'mouseup', 'touchstart', 'touchend', 'keypress', 'keyup'];

/** Left in session storage by a document that unloads while waiting for input, so that the next one refuses it. */
const NOTE = 'drivewright:missed';
const NOTE_MS = 5000;

export interface ExpectedInput {
  token: string;
  gesture: Gesture;
  /** Absent in a parent frame, where any input is a miss. */
  target?: Element;
  /** Finds the target again, in case it was rendered anew. */
  refind?: () => Element | undefined;
  /** Runs when the press has reached the target, just before the page's listeners. */
  prepare?: () => void;
  /** The input may go where this document gets no events, so seeing none does not mean that it missed. */
  mayBeUnobserved?: boolean;
  /** For a double or triple click. */
  series?: ClickSeries;
}

export interface Progress extends ExpectedInput {
  state: 'waiting' | 'pressed' | Verdict['outcome'];
  leaving?: boolean;
  pressed?: Node;
  event?: Event;
}

export class Guard {
  current?: Progress;
  /** Whether the browser has begun an HTML5 drag since the last press. */
  isDragging = false;
  private root?: Element | null;
  // A change made while the press is being dispatched means that the application acted on it.
  private readonly reactions = new MutationObserver(() => this.reacted());

  constructor(private early: boolean) {
    this.listen();
  }

  arm(expected: ExpectedInput, state: Progress['state'] = 'waiting'): void {
    // `document.open()` removes our listeners. Once we add them again, the page's own run before them.
    if (this.root && this.root !== document.documentElement) this.early = false;
    this.listen();
    window.addEventListener('beforeunload', this.onLeave, true);
    window.addEventListener('pagehide', this.onHide, true);
    if (expected.gesture === 'hover') window.addEventListener('pointermove', this.onMove, true);
    this.root = document.documentElement;
    this.current = { ...expected, state };
  }

  /** Only counts the clicks of a double or triple click, wherever in the document they land. */
  count(token: string, series: ClickSeries): void {
    this.arm({ token, gesture: 'click', series }, 'landed');
  }

  /** Whether more events are due for this input. */
  expects(token: string): boolean {
    const { current } = this;
    return current?.token === token && current.state === 'waiting' && mustBeObserved(current);
  }

  disarm(token: string): Verdict {
    const { current } = this;
    if (current?.token !== token) return { outcome: takeNote(token) ?? 'landed' };
    const outcome = this.outcome(current);
    this.current = undefined;
    this.reactions.disconnect();
    window.removeEventListener('beforeunload', this.onLeave, true);
    window.removeEventListener('pagehide', this.onHide, true);
    window.removeEventListener('pointermove', this.onMove, true);
    return { outcome, leaving: current.leaving, brokenAfter: current.series?.brokenAfter };
  }

  private listen(): void {
    for (const type of EVENTS) window.addEventListener(type, this.onInput, true);
    for (const type of ['pointerdown', 'dragstart']) window.addEventListener(type, this.onDrag, true);
  }

  private outcome(progress: Progress): Verdict['outcome'] {
    const { state, target, pressed } = progress;
    if (state === 'waiting') return this.early && mustBeObserved(progress) ? 'missed' : 'landed';
    if (state !== 'pressed') return state;
    return pressed?.isConnected && !target?.matches(':disabled') ? 'landed' : 'interrupted';
  }

  private reacted(): void {
    if (this.current?.state === 'pressed' && this.current.event?.eventPhase) this.current.state = 'landed';
  }

  private readonly onInput = (event: Event): void => {
    const { current } = this;
    if (!event.isTrusted || current?.gesture === 'hover') return;
    if (current && (current.gesture === 'keys') !== event.type.startsWith('key')) return;
    if (current?.series?.admits(event) === false) return stop(event);
    if (current?.state === 'landed') return;
    if (current) this.advance(current, event);
    if (current ? ['missed', 'interrupted'].includes(current.state) : readNote()) stop(event);
  };

  private advance(current: Progress, event: Event): void {
    if (current.state === 'waiting' && PRESSES.includes(event.type)) {
      if (!reaches(current, event)) current.state = 'missed';
      else current.state = current.gesture === 'click' ? 'pressed' : 'landed';
      if (current.state !== 'missed') current.prepare?.();
      current.pressed = event.composedPath()[0] as Node;
      const changes = { subtree: true, childList: true, attributes: true, characterData: true };
      for (const root of [document, current.pressed.getRootNode()]) this.reactions.observe(root, changes);
    } else if (current.state === 'pressed') {
      if (!reaches(current, event)) current.state = 'interrupted';
      else if (CLICKS.includes(event.type)) current.state = 'landed';
    }
    current.event = event;
  }

  private readonly onDrag = (event: Event): void => {
    if (event.isTrusted) this.isDragging = event.type === 'dragstart';
  };

  private readonly onMove = (event: Event): void => {
    if (event.isTrusted && this.current) this.current.state = reaches(this.current, event) ? 'landed' : 'missed';
  };

  private readonly onLeave = (): void => {
    if (this.current) this.current.leaving = true;
    this.reacted();
  };

  private readonly onHide = (): void => {
    const { current } = this;
    if (!current?.target || !this.early || current.gesture === 'hover') return;
    const outcome = this.outcome(current);
    if (outcome !== 'landed') storage()?.setItem(NOTE, `${current.token} ${outcome} ${Date.now()}`);
  };
}

const mustBeObserved = ({ target, gesture, mayBeUnobserved }: ExpectedInput): boolean =>
  !!target && gesture !== 'hover' && !mayBeUnobserved;

function stop(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

function reaches(expected: ExpectedInput, event: Event): boolean {
  const path = event.composedPath();
  if (expected.target && path.includes(expected.target)) return true;
  const twin = expected.refind?.();
  if (!twin || !path.includes(twin)) return false;
  expected.target = twin;
  return true;
}

function storage(): Storage | undefined {
  try {
    return window.sessionStorage;
  } catch {
    return undefined;
  }
}

function readNote(): string[] | undefined {
  const note = storage()?.getItem(NOTE)?.split(' ');
  return note && Date.now() - Number(note[2]) < NOTE_MS ? note : undefined;
}

function takeNote(token: string): Verdict['outcome'] | undefined {
  const note = storage()?.getItem(NOTE)?.split(' ');
  storage()?.removeItem(NOTE);
  return note?.[0] === token ? (note[1] as Verdict['outcome']) : undefined;
}
