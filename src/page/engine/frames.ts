// Follows a locator through its frames. They are found anew for each attempt, like elements.
import type { Point, Step } from '../../in-page/protocol';
import type { FrameRef } from '../../session/wire/wire';
import { NotYet } from '../retry';
import type { Tab } from '../tab';
import { ask, type Place } from './client';

export interface Route {
  place: Place;
  /** Each `<iframe>` on the way, innermost first. */
  owners: Place[];
}

const child = (parent: FrameRef, [element = '', window = element]: string[]): FrameRef => ({
  tab: parent.tab,
  id: window,
  path: [...parent.path, element],
});

export async function enterFrames(tab: Tab, steps: Step[], patience = 0): Promise<Route | NotYet> {
  const owners: Place[] = [];
  let place: Place = { frame: tab.top, steps };
  for (let at; (at = place.steps.findIndex(({ kind }) => kind === 'frame')) >= 0;) {
    const owner = { ...place, steps: place.steps.slice(0, at) };
    const entered = await ask(tab, owner, 'enterFrame', {}, { patience });
    if (entered instanceof NotYet) return new NotYet(entered.reason || 'no frame matches', entered.seen);
    owners.unshift(owner);
    place = {
      frame: child(place.frame, entered.refs),
      steps: place.steps.slice(at + 1),
      scriptless: place.scriptless || entered.value.scriptless,
    };
  }
  return { place, owners };
}

/** A point of a frame in the top document's coordinates. `check` also requires that input there would reach the frame. */
export async function toTop(
  tab: Tab,
  owners: Place[],
  point: Point,
  options: { check?: boolean; token?: string } = {},
): Promise<Point | NotYet> {
  for (const owner of owners) {
    const outer = await ask(tab, owner, 'throughFrame', { point, ...options });
    if (outer instanceof NotYet) return outer;
    point = outer.value;
  }
  return point;
}

/** The innermost frame under a point of the top document or, without a point, the one with the focus. */
export async function innermostFrame(tab: Tab, point?: Point): Promise<{ frame: FrameRef; point?: Point }> {
  let frame = tab.top;
  while (tab.session.wire.hasFrames(tab.id)) {
    const inner = await ask(tab, { frame, steps: [] }, 'innerFrame', { point });
    if (inner instanceof NotYet || !inner.value) break;
    frame = child(frame, inner.refs);
    point = inner.value.point;
  }
  return { frame, point };
}
