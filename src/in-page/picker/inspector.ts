// One document's part in a pause or a pick. Node says what to show, and collects what the tester has done.
import { deepQuery, isShownFrame } from '../snapshot/dom';
import type { WithFrames } from '../snapshot/types';
import { drawBoxes, removeBoxes } from './boxes';
import { bestSelector, choose, codeOf } from './choose-locator';
import { overlay, placeOverlay } from './overlay';
import { KEYS, ToolbarView } from './toolbar';
import type { Dialect, InspectorNews, InspectorView } from './types';

const POINTER_EVENTS = [
  'pointerdown',
  'mousedown',
  'pointerup',
  'mouseup',
  'click',
  'auxclick',
  'dblclick',
  'contextmenu',
];
const EVENTS = [...POINTER_EVENTS, 'pointermove', 'pointerout', 'keydown'];
/** A click on the icon in a button means the button. */
const CONTROLS = 'button, select, a[href], [role=button], [role=checkbox], [role=radio], [role=link], [role=tab]';
const HOVERED = 'hovered';

export class Inspector {
  private view?: InspectorView;
  private news: InspectorNews = {};
  private hovered?: Element;
  private readonly toolbar = new ToolbarView((command) => (this.news.command = command));

  constructor(private readonly dialect: Dialect) {}

  /** Without a view, it leaves the page as it was. */
  update(view?: InspectorView): WithFrames<InspectorNews> {
    this.view = view;
    for (const type of EVENTS) window[view ? 'addEventListener' : 'removeEventListener'](type, this.onEvent, true);
    if (!view?.isPicking) this.hover(undefined);
    if (view?.toolbar) {
      this.toolbar.show(view.toolbar, view.isPicking);
      if (!this.toolbar.element.parentNode) overlay().surface.append(this.toolbar.element);
    } else this.toolbar.element.remove();
    placeOverlay();
    const { news } = this;
    this.news = {};
    return { value: news, frames: deepQuery('iframe, frame').filter(isShownFrame) };
  }

  private readonly onEvent = (event: Event): void => {
    const { host, root } = overlay();
    const target = event.composedPath()[0] as Element;
    if (event.type === 'keydown') return this.onKey(event as KeyboardEvent);
    if (target === host) {
      // The page must not take this for a click outside its open menu, nor lose its focus to a button.
      event.stopImmediatePropagation();
      const pressed = root.elementFromPoint((event as MouseEvent).clientX, (event as MouseEvent).clientY);
      if (event.type === 'mousedown' && pressed?.localName === 'button') event.preventDefault();
      if (event.type === 'click') this.toolbar.press(pressed);
      return this.hover(undefined);
    }
    if (!this.view?.isPicking || target.nodeType !== Node.ELEMENT_NODE) return;
    const element = target.closest(CONTROLS) ?? target;
    if (event.type === 'pointermove') return this.hover(element);
    if (event.type === 'pointerout') return (event as PointerEvent).relatedTarget ? undefined : this.hover(undefined);
    // Cancelling the pointer's own events would keep the mouse's from coming, which a click may be waiting for.
    if (!event.type.startsWith('pointer')) event.preventDefault();
    event.stopImmediatePropagation();
    // Pick on `pointerup`, since a disabled control gets no `click`.
    if (event.type === 'pointerup') this.news.picked = choose(element, this.dialect);
  };

  private onKey(event: KeyboardEvent): void {
    const command = Object.hasOwn(KEYS, event.key) ? KEYS[event.key] : undefined;
    if (!command || (command === 'cancel' && !this.view?.isPicking)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.news.command = command;
  }

  private hover(element: Element | undefined): void {
    if (element === this.hovered) return;
    this.hovered = element;
    if (element) drawBoxes(HOVERED, [element], codeOf(bestSelector(element, this.dialect)));
    else removeBoxes(HOVERED);
  }
}
