// The two ways in which calls use the engine: do one operation when it becomes possible, or watch a value.
import type { Properties, Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { NotYet, retry } from '../calls/retry';
import { ask, type Answer, type ArgsOf, type OperationName, type Place } from './client';
import { enterFrames, type FramePath } from './frames';
import { askTracked } from './tracked';

/** An operation that waits in the page cannot be cancelled, so one with side effects waits only this long at a time. */
const ACTING_MS = 200;
const WATCHING_MS = 1000;

export type Done<Name extends OperationName> = Answer<Name> & FramePath;

export async function attempt<Name extends OperationName>(
  call: Call,
  steps: Step[],
  operation: Name,
  args: ArgsOf<Name>,
  patience = call.patience(ACTING_MS),
): Promise<Done<Name> | NotYet> {
  const route = await enterFrames(call.page, steps, patience, call);
  if (route instanceof NotYet) return route;
  call.signal.throwIfAborted();
  const answer = await askTracked(call, route.place, operation, args, { call: call.id, patience });
  return answer instanceof NotYet ? answer : { ...answer, ...route };
}

export function operate<Name extends OperationName>(
  call: Call,
  steps: Step[],
  operation: Name,
  args: ArgsOf<Name>,
): Promise<Done<Name>> {
  return retry(call, () => attempt(call, steps, operation, args));
}

/** Runs an operation on a frame's document, with no element to wait for. */
export async function onDocument<Name extends OperationName>(
  call: Call,
  frame: Place['frame'],
  operation: Name,
  args: ArgsOf<Name>,
): Promise<Answer<Name>> {
  return retry(call, () => ask(call.page, { frame, steps: [] }, operation, args));
}

export interface Reading<Name extends keyof Properties> {
  property: Name;
  /** The property's own arguments, such as an attribute's name. */
  of?: string[];
  /** Read every match. Otherwise several matches are an error. */
  all?: boolean;
}

/** Reads a property of the matches until `check` accepts it. Between readings, the page waits for a change. */
export function watch<Name extends keyof Properties, T>(
  call: Call,
  steps: Step[],
  reading: Reading<Name>,
  check: (values: Properties[Name][]) => T | NotYet,
): Promise<T> {
  let values: Properties[Name][] | undefined;
  return retry(call, async () => {
    const patience = values ? call.patience(WATCHING_MS) : 0;
    const route = await enterFrames(call.page, steps, values?.length ? 0 : patience, call);
    if (route instanceof NotYet) return check((values = []));
    const args = { ...reading, previous: values && JSON.stringify(values) };
    const answer = await askTracked(call, route.place, 'read', args, { call: call.id, patience });
    if (!(answer instanceof NotYet)) values = answer.value as Properties[Name][] | undefined;
    return check(values ?? []);
  });
}

/** Waits for exactly one match, and returns its property. */
export function readOne<Name extends keyof Properties>(
  call: Call,
  steps: Step[],
  property: Name,
  of?: string[],
): Promise<Properties[Name]> {
  return watch(call, steps, { property, of }, (values) =>
    values.length ? (values[0] as Properties[Name]) : new NotYet(''),
  );
}
