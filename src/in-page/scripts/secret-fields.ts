// Covers the fields that show a secret while a picture is taken. Node chooses them, so no secret is sent to a page.
import { deepQuery, isShownFrame } from '../snapshot/dom';
import type { WithFrames } from '../snapshot/types';

interface Covering {
  /** A field's place in this list is its id. */
  fields: WeakRef<Element>[];
  ids: WeakMap<Element, number>;
  /** By picture, since a video and a filmstrip may each be taking one. */
  covers: Map<number, Animation[]>;
  drawings: { seen: number; until: number };
}

const KEY = Symbol.for('drivewright.covering');
const FIELDS = 'input:not([type=password i], [type=hidden i]), textarea, [contenteditable]';
/** A cover that Node could not remove ends by itself. */
const LONGEST_COVER_MS = 30_000;

function covering(): Covering {
  if (!(KEY in window)) {
    const value: Covering = { fields: [], ids: new WeakMap(), covers: new Map(), drawings: { seen: 0, until: 0 } };
    Object.defineProperty(window, KEY, { value });
  }
  return Reflect.get(window, KEY) as Covering;
}

/** Removes the covers of `picture`, and gives each field that holds text. Frames get ids too, to be covered whole. */
export function readFields(picture: number): WithFrames<{ texts: [id: number, text: string][]; frameIds: number[] }> {
  const { fields, ids, covers } = covering();
  for (const cover of covers.get(picture) ?? []) cover.cancel();
  covers.delete(picture);
  const idOf = (element: Element): number => {
    if (!ids.has(element)) ids.set(element, fields.push(new WeakRef(element)) - 1);
    return ids.get(element) ?? 0;
  };
  const texts: [number, string][] = [];
  const frames: Element[] = [];
  for (const element of deepQuery(`${FIELDS}, iframe, frame`)) {
    const text = (element as Partial<HTMLInputElement>).value ?? element.textContent;
    if (element.matches('iframe, frame')) frames.push(element);
    else if (text) texts.push([idOf(element), text]);
  }
  const shown = frames.filter(isShownFrame);
  return { value: { texts, frameIds: shown.map(idOf) }, frames: shown };
}

/** An animation changes how a field looks without touching the DOM, so the application sees nothing of it. */
export function coverFields({ picture, ids }: { picture: number; ids: number[] }): WithFrames<null> {
  const { fields, covers } = covering();
  const grey = { color: '#888', backgroundColor: '#888', filter: 'contrast(0) blur(4px)' };
  const added = ids.flatMap((id) => fields[id]?.deref()?.animate([grey, grey], LONGEST_COVER_MS) ?? []);
  covers.set(picture, [...(covers.get(picture) ?? []), ...added]);
  return { value: null };
}

/** Gives the number of animation frames that it has counted, and counts `more` from now on. */
export function countDrawings(more: number): WithFrames<number> {
  const { drawings } = covering();
  const count = (): unknown => ++drawings.seen < drawings.until && requestAnimationFrame(count);
  if (drawings.seen >= drawings.until) requestAnimationFrame(count);
  drawings.until = drawings.seen + more;
  return { value: drawings.seen };
}
