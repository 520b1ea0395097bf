// Lets the runner's side wrap each call, for steps and evidence, without the engine knowing the runner.
import type { Location } from '../../base/call-site';
import type { Point } from '../../in-page/protocol';
import type { CoreLocator } from '../locators/locator';
import type { CorePage } from '../page';
import type { NotYet } from './retry';

/** `method` is a page object's own method. An `assertion` already has a step, made by `expect`. */
export type CallKind = 'action' | 'navigation' | 'read' | 'wait' | 'assertion' | 'method';

/** Follows a call from inside. */
export interface CallObserver {
  waiting(notYet: NotYet): void;
  /** The target is ready, and real input is about to go to it. `point` is in the top document. */
  beforeInput(point?: Point): Promise<void>;
}

export interface CallInfo {
  title: string;
  kind: CallKind;
  page: CorePage;
  locator?: CoreLocator;
  /** The user's line. */
  location(): Location | undefined;
  /** Set when the call ends, if it typed something. */
  typed?: { text: string; isPassword: boolean };
  /** Set once the call runs. The page notes the call's elements under it. */
  id?: number;
  /** The element that a command of `driver` acts on. */
  element?: { id: string; isClicked: boolean };
  /** An instrument may set it before the call runs. */
  observer?: CallObserver;
}

export type Instrument = <T>(info: CallInfo, run: () => Promise<T>) => Promise<T>;

/** The first is outermost. */
export const instruments = new Set<Instrument>();

/** These go inside all of the others, and one of those may add to them for the call that it is wrapping. */
export const innerInstruments = new Set<Instrument>();

export function instrumented<T>(info: CallInfo, run: () => Promise<T>): Promise<T> {
  const through = (chain: Set<Instrument>, last: () => Promise<T>): Promise<T> =>
    [...chain].reduceRight((inner, instrument) => () => instrument(info, inner), last)();
  return through(instruments, () => through(innerInstruments, run));
}
