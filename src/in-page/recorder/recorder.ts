// One document's part in a recording. It sees each event before the page does, and hands it to the part that records it.
import { drawBoxes, removeBoxes } from '../picker/boxes';
import { overlay, placeOverlay } from '../picker/overlay';
import { activeElement } from '../state';
import { recordAssertion, subjectOf } from './assertions';
import { Changes } from './changes';
import { isInput, targetOf } from './elements';
import { Fields } from './fields';
import { Hovers } from './hovers';
import { Navigations } from './navigations';
import { readPageState } from './page-state';
import { Pointer } from './pointer';
import { Reporter } from './reporter';
import { RecorderToolbar } from './toolbar';
import type { Assertion, PageState, RecorderSettings, RecorderView } from './types';

const PRESS = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click', 'auxclick', 'dblclick', 'contextmenu'];
const POINTED = 'pointed';
/** How long the page has to be still before Node is told what it shows. */
const STILL_MS = 200;
/** How long after an arrival or a step Node is kept up to date. */
const SETTLES_WITHIN_MS = 5000;

export class Recorder {
  readonly toolbar = new RecorderToolbar();
  readonly reporter: Reporter;
  readonly fields: Fields;
  private readonly changes = new Changes();
  private readonly hovers = new Hovers(this.changes);
  private readonly pointer: Pointer;
  private readonly navigations: Navigations;
  private readonly handlers: Record<string, (event: never) => unknown>;
  private listening = new AbortController();
  private document?: Document;
  private root?: Element;
  private view?: RecorderView;
  /** The rest of a press that chose an assertion's element, or was on the toolbar, is kept from the page too. */
  private holdsPress = false;
  private pointed?: Element;
  private hasEntered = false;
  private stirredAt = 0;
  private stillTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly settings: RecorderSettings) {
    this.reporter = new Reporter(settings, () => this.stir());
    this.pointer = new Pointer(this.reporter, this.hovers, this.changes);
    this.fields = new Fields(this.reporter, this.pointer, this.changes);
    this.navigations = new Navigations(this.reporter, () => this.stir());
    this.handlers = { ...this.pointer.handlers, ...this.fields.handlers };
    this.changes.listeners.push(() => this.pageChanged());
    window.dispatchEvent(new Event(settings.token));
    this.followDocument();
  }

  /**
   * The first page of a popup or a frame may take over the window of the blank one, with its listeners. Chromium then runs
   * no preload script, so this recorder goes on. Firefox starts a second one, whose event stops this one.
   */
  followDocument(): void {
    if (this.document === document) return;
    this.document = document;
    this.changes.watch(document);
    this.listen();
    this.navigations.begin();
  }

  get state(): PageState {
    return readPageState(this.settings);
  }

  show(view: RecorderView): void {
    this.followDocument();
    this.view = view;
    if (!this.assertion) this.point(undefined);
    if (window !== top) return;
    this.toolbar.show(view);
    const wasPlaced = this.toolbar.element.isConnected;
    if (!this.toolbar.element.parentNode) overlay().surface.append(this.toolbar.element);
    placeOverlay();
    if (!wasPlaced) this.toolbar.scrollToEnd();
  }

  stop(): void {
    this.listening.abort();
    this.changes.stop();
    clearTimeout(this.stillTimer);
    this.toolbar.element.remove();
    removeBoxes(POINTED);
  }

  private get assertion(): Assertion | undefined {
    const { mode = 'recording' } = this.view ?? {};
    return mode === 'recording' || mode === 'paused' ? undefined : mode;
  }

  private listen(): void {
    this.listening.abort();
    const { signal } = (this.listening = new AbortController());
    this.root = document.documentElement;
    const types = [...PRESS, ...Object.keys(this.handlers), 'pointerover', 'pointermove', 'pointerout', 'change'];
    const options = { capture: true, signal };
    for (const type of new Set(types))
      window.addEventListener(type, this.onEvent, { ...options, passive: type === 'wheel' });
    window.addEventListener('load', (event) => event.target === document && this.tellState(), options);
    window.addEventListener('readystatechange', () => this.followDocument(), options);
    window.addEventListener(this.settings.token, () => this.stop(), options);
    window.addEventListener('focus', () => this.enter(), options);
    window.addEventListener('blur', () => setTimeout(() => this.checkFocusedFrame()), options);
    this.navigations.listen(signal);
  }

  private readonly onEvent = (event: Event): void => {
    const target = targetOf(event);
    // A driver's upload, and a script that hands dropped files to an input, fire events that are not trusted.
    if (event.type === 'change') return isInput(target, 'file') ? this.fields.uploads.record(target) : undefined;
    if (!event.isTrusted || !target) return;
    try {
      this.dispatch(event, target);
    } catch (error) {
      this.reporter.unrecorded(`a ${event.type} event, since the recorder failed with ${String(error)}`);
    }
  };

  private dispatch(event: Event, target: Element): void {
    const { type } = event;
    const isOnToolbar = target === overlay().host;
    if (type === 'pointerdown') this.holdsPress = isOnToolbar || !!this.assertion;
    if (type === 'keydown') this.holdsPress = false;
    if (PRESS.includes(type) && this.holdsPress) return this.hold(event as MouseEvent, target, isOnToolbar);
    if (isOnToolbar) return this.point(undefined);
    if (type === 'pointerover' || type === 'pointerdown') this.enter();
    if (type === 'pointerover') this.hovers.enter(target);
    this.navigations.note(event);

    const { assertion } = this;
    if (assertion && type === 'pointermove') return this.point(subjectOf(assertion, target));
    if (type === 'pointerout' && !(event as PointerEvent).relatedTarget) return this.point(undefined);
    if (assertion && (event as KeyboardEvent).key === 'Escape') {
      event.preventDefault();
      event.stopImmediatePropagation();
      return this.reporter.send({ kind: 'command', command: 'Cancel' });
    }
    if (type === 'pointerdown' || type === 'keydown') {
      const root = target.getRootNode();
      if (root instanceof ShadowRoot) this.changes.watch(root);
    }
    if (this.view?.mode !== 'paused') this.handlers[type]?.(event as never);
    if (type === 'click' || type === 'keyup') setTimeout(() => this.hovers.restart());
  }

  /** The page must not act on this press, take it for one outside its open menu, or lose its focus. */
  private hold(event: MouseEvent, target: Element, isOnToolbar: boolean): void {
    event.stopImmediatePropagation();
    const pressed = isOnToolbar ? overlay().root.elementFromPoint(event.clientX, event.clientY) : null;
    // Cancelling the pointer's own events would keep the mouse's from coming.
    if (!event.type.startsWith('pointer')) event.preventDefault();
    // A disabled control gets no `click`, and neither does a button that Node draws anew during the press.
    if (event.type !== 'pointerup') return;
    const command = this.toolbar.commandOf(pressed);
    if (command) return this.reporter.send({ kind: 'command', command });
    const { assertion, view } = this;
    if (isOnToolbar || !assertion || !view) return;
    const element = subjectOf(assertion, target);
    this.pointer.recordHovers(element);
    const refusal = recordAssertion(assertion, element, this.reporter, this.changes);
    if (refusal) this.reporter.send({ kind: 'hint', text: refusal });
    else this.show({ ...view, mode: 'recording' });
  }

  private point(element: Element | undefined): void {
    if (element === this.pointed) return;
    this.pointed = element;
    if (element) drawBoxes(POINTED, [element], this.assertion ?? '');
    else removeBoxes(POINTED);
  }

  private enter(): void {
    if (window === top || this.hasEntered) return;
    this.hasEntered = true;
    this.reporter.send({ kind: 'entered' });
  }

  /** A frame that may run no scripts runs no recorder either. */
  private checkFocusedFrame(): void {
    const focused = activeElement();
    if (focused?.matches('iframe[sandbox]:not([sandbox~=allow-scripts i]), embed, object'))
      this.reporter.unrecorded('what was done in a frame or a viewer that runs no scripts');
  }

  private pageChanged(): void {
    // `document.open()` removes all listeners.
    if (this.root && this.root !== document.documentElement) this.listen();
    this.root = document.documentElement;
    // A modal dialog makes the toolbar inert until that is moved into it.
    if (this.toolbar.element.parentNode) placeOverlay();
    if (performance.now() - this.stirredAt < SETTLES_WITHIN_MS) this.tellStateSoon();
  }

  private stir(): void {
    this.stirredAt = performance.now();
    this.tellStateSoon();
  }

  private tellStateSoon(): void {
    if (window !== top) return;
    clearTimeout(this.stillTimer);
    this.stillTimer = setTimeout(() => this.tellState(), STILL_MS);
  }

  private tellState(): void {
    if (!this.reporter.last) this.hovers.restart();
    if (window === top && document.body) this.reporter.send({ kind: 'seen', page: this.state });
  }
}
