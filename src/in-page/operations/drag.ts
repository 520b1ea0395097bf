// Under WebDriver, Firefox and WebKit start an HTML5 drag but never drop. This plays the drag from the real pointer's moves.
import type { Operation } from '../attempt';
import { elementAt } from '../geometry';

const POINTER_EVENTS = ['pointermove', 'mousemove', 'pointerup', 'mouseup'];

let drag: { source: EventTarget; dataTransfer: DataTransfer; over?: Element | null; accepted?: boolean } | undefined;

/** Lasts until the button is next released. */
export const takeOverDrag: Operation<'takeOverDrag'> = () => {
  window.addEventListener('dragstart', onDragStart, true);
  for (const type of POINTER_EVENTS) window.addEventListener(type, onPointer, true);
  return null;
};

function swallow(event: Event): void {
  if (event.type !== 'pointerup') event.preventDefault();
  event.stopImmediatePropagation();
}

/** Returns whether the page cancelled the event. */
function fire(
  target: EventTarget | null | undefined,
  type: string,
  at: MouseEvent,
  relatedTarget?: Element | null,
): boolean {
  const { clientX, clientY, screenX, screenY, altKey, ctrlKey, metaKey, shiftKey } = at;
  const event = new DragEvent(type, {
    ...{ clientX, clientY, screenX, screenY, altKey, ctrlKey, metaKey, shiftKey },
    bubbles: true,
    composed: true,
    cancelable: type !== 'dragleave' && type !== 'dragend',
    dataTransfer: drag?.dataTransfer,
    relatedTarget,
  });
  return !!target && !target.dispatchEvent(event);
}

function onDragStart(event: DragEvent): void {
  const [source] = event.composedPath();
  if (!event.isTrusted || !source) return;
  swallow(event);
  if (drag) return;
  drag = { source, dataTransfer: new DataTransfer() };
  // A link or an image comes with data of its own.
  for (const type of ['text/plain', 'text/uri-list', 'text/html']) {
    const data = event.dataTransfer?.getData(type);
    if (data) drag.dataTransfer.setData(type, data);
  }
  if (fire(source, 'dragstart', event)) drag = undefined;
}

function onPointer(event: Event): void {
  if (!event.isTrusted) return;
  if (drag) swallow(event);
  if (event.type === 'pointermove') moveOver(event as MouseEvent);
  if (event.type === 'pointerup') drop(event as MouseEvent);
  if (event.type !== 'mouseup' && (drag || event.type !== 'pointerup')) return;
  drag = undefined;
  window.removeEventListener('dragstart', onDragStart, true);
  for (const type of POINTER_EVENTS) window.removeEventListener(type, onPointer, true);
}

function moveOver(at: MouseEvent): void {
  if (!drag) return;
  const over = elementAt({ x: at.clientX, y: at.clientY });
  fire(drag.source, 'drag', at);
  if (over !== drag.over) {
    fire(over, 'dragenter', at, drag.over);
    fire(drag.over, 'dragleave', at, over);
    drag.over = over;
  }
  drag.accepted = fire(over, 'dragover', at);
}

function drop(at: MouseEvent): void {
  if (!drag) return;
  moveOver(at);
  const { dataTransfer } = drag;
  if (!drag.accepted) dataTransfer.dropEffect = 'none';
  else if (dataTransfer.dropEffect === 'none')
    dataTransfer.dropEffect = /^(copy|link)$/.test(dataTransfer.effectAllowed)
      ? (dataTransfer.effectAllowed as 'copy')
      : 'move';
  fire(drag.over, drag.accepted ? 'drop' : 'dragleave', at);
  fire(drag.source, 'dragend', at);
}
