// Finds element handles, and implements the methods that only they have.
import { DrivewrightError, LocatorError } from '../../errors';
import { isFrameElement, isStill } from '../../in-page/scripts/handles';
import { waitForState, type ElementState } from '../actions/wait-for-state';
import type { Call } from '../calls/call';
import { evaluate } from '../engine/evaluate';
import { enterFrames } from '../engine/frames';
import { attempt, operate, watch, type Done } from '../engine/operate';
import type { CoreFrame } from '../frame';
import type { CoreLocator } from '../locators/locator';
import { show } from '../locators/query';
import { NotYet, retry } from '../calls/retry';
import { CoreHandle } from './handle';
import type { NodeLocator } from './node-locator';

export type HandleState = 'visible' | 'hidden' | 'stable' | 'enabled' | 'disabled' | 'editable';

export interface Search {
  /** Every match. Otherwise several matches are an error. */
  all?: boolean;
  /** When used as a locator, each handle falls back to its selector once its node has left the document. */
  refinds?: boolean;
}

function toHandles(
  locator: CoreLocator,
  { place, refs, value }: Done<'elements'>,
  { all, refinds }: Search,
): CoreHandle[] {
  const handles = CoreHandle.ofNodes(place.frame, refs, value);
  handles.forEach((handle, index) => {
    const otherwise = all ? [...place.steps, { kind: 'nth', index } as const] : place.steps;
    handle.origin = { text: (all ? locator.nth(index) : locator).title, otherwise: refinds ? otherwise : undefined };
  });
  return handles;
}

/** Returns handles for the current matches, without waiting. */
export function findHandles(call: Call, locator: CoreLocator, search: Search): Promise<CoreHandle[]> {
  return retry(call, async () => {
    const found = await attempt(call, locator.steps, 'elements', { all: search.all, describe: true }, 0);
    return found instanceof NotYet ? [] : toHandles(locator, found, search);
  });
}

/** Resolves to undefined for the states `hidden` and `detached`. */
export async function waitForElement(
  call: Call,
  locator: CoreLocator,
  state: ElementState = 'visible',
  search: Search = {},
): Promise<CoreHandle | undefined> {
  if (state !== 'visible' && state !== 'attached') return void (await waitForState(call, locator.steps, state));
  const found = await operate(call, locator.steps, 'elements', { visible: state === 'visible', describe: true });
  return toHandles(locator, found, search)[0];
}

export async function waitForHandleState(call: Call, { steps }: NodeLocator, state: HandleState): Promise<unknown> {
  const until = (property: 'enabled' | 'editable', wanted: boolean): Promise<unknown> =>
    watch(call, steps, { property }, ([value]) => value === wanted || new NotYet(`not ${state}`));
  const still = async (): Promise<true | NotYet> => {
    const answer = await evaluate<boolean | null>(call, { fn: isStill, subject: { steps }, repeatable: true });
    if (answer === null) throw new LocatorError('Element is not attached to the DOM');
    return answer || new NotYet('not stable');
  };
  const waits: Record<HandleState, () => Promise<unknown>> = {
    visible: () => operate(call, steps, 'elements', { visible: true }),
    hidden: () => waitForState(call, steps, 'hidden'),
    stable: () => retry(call, still),
    enabled: () => until('enabled', true),
    disabled: () => until('enabled', false),
    editable: () => until('editable', true),
  };
  if (!Object.hasOwn(waits, state))
    throw new LocatorError(`${show(state)} is none of ${Object.keys(waits).join(', ')}`);
  return waits[state]();
}

/** The frame inside the node, if that is an `<iframe>`. */
export async function contentFrameOf(call: Call, { steps }: NodeLocator): Promise<CoreFrame | undefined> {
  if (!(await evaluate(call, { fn: isFrameElement, subject: { steps } }))) return undefined;
  const route = await retry(call, () => enterFrames(call.page, [...steps, { kind: 'frame' }]));
  if (!call.page.browser.hasBidi) await route.place.frame.refreshUrl();
  return route.place.frame;
}

/** The frame that shows the node. A script may have got it from another frame, or from a document without one. */
export async function ownerFrameOf(handle: CoreHandle, { frame }: NodeLocator): Promise<CoreFrame | undefined> {
  handle.requireAlive();
  if (!frame.page.browser.hasBidi) return frame;
  await handle.ready;
  const source = `() => ((node) => ['null', (node.ownerDocument ?? node).defaultView])(${handle.lookUp()})`;
  const [, id = ''] = await frame.realm('page').call(source);
  return frame.page.context.pageOfFrame(id)?.frame(id);
}

export async function frameElementOf(frame: CoreFrame): Promise<CoreHandle> {
  if (!frame.parent) throw new DrivewrightError('the main frame has no element');
  await frame.requireAttached();
  return CoreHandle.ofNodes(frame.parent, [(await frame.container()).element])[0] as CoreHandle;
}
