// Follows a locator through its frames. They are found anew for each attempt, like elements.
import type { Point, Step } from '../../in-page/protocol';
import { detached, type CoreFrame } from '../frame';
import type { CorePage } from '../page';
import type { Call } from '../calls/call';
import { NotYet } from '../calls/retry';
import { enginesFor } from '../locators/selector-engines';
import { inAnyFrame } from './any-frame';
import { ask, type Place } from './client';
import { ElementId } from './node-steps';
import { askTracked } from './tracked';

export interface FramePath {
  place: Place;
  /** Each `<iframe>` on the way, innermost first. */
  owners: Place[];
}

const child = (parent: CoreFrame, [element = '', window = element]: string[]): CoreFrame =>
  parent.child(window, element);

/** The chain of `<iframe>` elements from the top document to a known frame. */
export async function pathTo(frame: CoreFrame, steps: Step[]): Promise<FramePath> {
  if (!frame.parent) return { place: { frame, steps }, owners: [] };
  await frame.requireAttached();
  const { element, scriptless } = await frame.container();
  const { place, owners } = await pathTo(frame.parent, [{ kind: 'element', node: new ElementId(element) }]);
  return { place: { frame, steps, scriptless: scriptless || place.scriptless }, owners: [place, ...owners] };
}

/** Resolves the frame steps of a locator. It starts in the frame that the first step names, or else in `root`. */
export async function enterFrames(
  page: CorePage,
  steps: Step[],
  patience = 0,
  call?: Call,
  root = call?.frame ?? page.mainFrame,
): Promise<FramePath | NotYet> {
  const [first, ...rest] = steps;
  const start = first?.kind === 'root' ? page.frame(first.frame) : root;
  if (!start) throw detached();
  if (first?.kind === 'root' && first.orBelow)
    return inAnyFrame(start, (frame) => enterFrames(page, rest, 0, undefined, frame));
  const path = await pathTo(start, first?.kind === 'root' ? rest : steps);
  const { owners } = path;
  const realm = enginesFor(steps).some(({ isIsolated }) => !isIsolated) ? 'page' : undefined;
  let place: Place = { ...path.place, realm };
  for (let at; (at = place.steps.findIndex(({ kind }) => kind === 'frame')) >= 0;) {
    const owner = { ...place, steps: place.steps.slice(0, at) };
    const entered = await (call
      ? askTracked(call, owner, 'enterFrame', {}, { patience })
      : ask(page, owner, 'enterFrame', {}, { patience }));
    if (entered instanceof NotYet) return new NotYet(entered.reason || 'no frame matches', entered.seen);
    owners.unshift(owner);
    place = {
      frame: child(place.frame, entered.refs),
      steps: place.steps.slice(at + 1),
      realm,
      scriptless: place.scriptless || entered.value.scriptless,
    };
  }
  return { place, owners };
}

/** Converts a frame's point to the top document's coordinates. With `check`, nothing may cover the frame there. */
export async function toTop(
  page: CorePage,
  owners: Place[],
  point: Point,
  options: { check?: boolean; token?: string } = {},
): Promise<Point | NotYet> {
  for (const owner of owners) {
    const outer = await ask(page, owner, 'throughFrame', { point, ...options });
    if (outer instanceof NotYet) return outer;
    point = outer.value;
  }
  return point;
}
