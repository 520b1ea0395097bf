// Under WebDriver, Firefox and WebKit start an HTML5 drag but never drop. This plays the drag from the real pointer's moves.
// https://github.com/mozilla/geckodriver/issues/1450
import { onElement, preview, type Operation } from '../attempt';
import { elementAt } from '../geometry';
import { SyntheticDrag, transferOf } from '../synthetic-drag';
import { encloses } from '../state';

declare module '../protocol' {
  interface Operations {
    takeOverDrag: Repeatable<None, null>;
    /** The drag that was taken over goes on in another frame. Returns what it carries, if there is such a drag. */
    leaveDrag: Repeatable<None, DragData | null>;
    /** Moves a drag from another frame to this point. */
    visitDrag: Repeatable<{ dragData: DragData; point: Point }, null>;
    /** Ends a visiting drag, with a drop or without, or with `effect` the drag that began here. Returns the drop's effect. */
    endDrag: MayEndDocument<{ drop?: boolean; effect?: string }, string>;
    /** Drops what comes from outside the browser. */
    drop: MayEndDocument<{ point: Point; data: Record<string, string>; files: FileData[] }, null>;
  }
}

const INPUT_EVENTS = ['dragstart', 'keydown', 'pointermove', 'mousemove', 'pointerup', 'mouseup'];

/** The drag that began in this document. While it is `away` in another frame, Node plays it. */
let own: { drag: SyntheticDrag; source: EventTarget; state: 'here' | 'away' | 'over' } | undefined;
let incoming: SyntheticDrag | undefined;

/** Lasts until the button is next released. */
export const takeOverDrag: Operation<'takeOverDrag'> = () => {
  own = undefined;
  for (const type of INPUT_EVENTS) window.addEventListener(type, onInput, true);
  return null;
};

export const leaveDrag: Operation<'leaveDrag'> = () => {
  if (own?.state !== 'here') return null;
  own.state = 'away';
  own.drag.leave();
  const { transfer } = own.drag;
  const data = Object.fromEntries(transfer.types.map((type) => [type, transfer.getData(type)]));
  return { data, effectAllowed: transfer.effectAllowed };
};

export const visitDrag: Operation<'visitDrag'> = ({ dragData, point }) => {
  incoming ??= new SyntheticDrag(transferOf(dragData.data));
  incoming.transfer.effectAllowed = dragData.effectAllowed as 'all';
  incoming.pointAt({ clientX: point.x, clientY: point.y });
  incoming.hover();
  return null;
};

export const endDrag: Operation<'endDrag'> = ({ drop, effect }) => {
  const leaving = incoming;
  incoming = undefined;
  if (effect) end(effect);
  if (!drop) leaving?.leave();
  return leaving?.drop() ?? 'none';
};

export const drop = onElement<'drop'>((element, { point, data, files }) => {
  const drag = new SyntheticDrag(transferOf(data, files));
  const hit = elementAt(point);
  drag.pointAt({ clientX: point.x, clientY: point.y });
  drag.hover(encloses(element, hit) ? hit : element);
  if (drag.drop() !== 'none') return null;
  throw new Error(`${preview(element)} did not accept the drop: no dragover listener called preventDefault()`);
});

function block(event: Event): void {
  if (event.type !== 'pointerup') event.preventDefault();
  event.stopImmediatePropagation();
}

function begin(event: DragEvent): void {
  const [source] = event.composedPath();
  if (own || !source) return;
  const drag = new SyntheticDrag(new DataTransfer());
  drag.transfer.effectAllowed = 'uninitialized';
  // A link or an image comes with data of its own.
  for (const type of ['text/plain', 'text/uri-list', 'text/html']) {
    const data = event.dataTransfer?.getData(type);
    if (data) drag.transfer.setData(type, data);
  }
  drag.pointAt(event);
  if (drag.fire(source, 'dragstart')) return;
  own = { drag, source, state: 'here' };
  source.dispatchEvent(new PointerEvent('pointercancel', { bubbles: true, composed: true, pointerType: 'mouse' }));
}

function end(effect: string): void {
  if (!own || own.state === 'over') return;
  own.state = 'over';
  own.drag.transfer.dropEffect = effect as 'none';
  own.drag.fire(own.source, 'dragend');
}

function onInput(event: Event): void {
  const { type } = event;
  if (!event.isTrusted) return;
  if (type === 'keydown') {
    if (own?.state !== 'here' || (event as KeyboardEvent).key !== 'Escape') return;
    block(event);
    own.drag.leave();
    return end('none');
  }
  if (own || type === 'dragstart') block(event);
  if (type === 'dragstart') return begin(event as DragEvent);
  if (own?.state === 'here' && type.startsWith('pointer')) {
    own.drag.pointAt(event);
    own.drag.fire(own.source, 'drag');
    own.drag.hover();
    if (type === 'pointerup') end(own.drag.drop());
  }
  if (type !== (own ? 'mouseup' : 'pointerup')) return;
  for (const each of INPUT_EVENTS) window.removeEventListener(each, onInput, true);
  if (!own) return;
  // We cancelled the native drag, so the browser follows the release with a click. A real drag has none, so block it.
  const releasedAt = event.timeStamp;
  const onClick = (click: Event): void => void (click.isTrusted && click.timeStamp === releasedAt && block(click));
  window.addEventListener('click', onClick, { capture: true, once: true });
}
