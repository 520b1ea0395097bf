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
  /** It checks which page this is. */
  isIdentity?: boolean;
  /** The user's line. */
  location(): Location | undefined;
  /** Set when the call ends, if it typed something. */
  typed?: { text: string; isPassword: boolean };
  /** Set once the call runs. The in-page engine records the call's elements under this id. */
  id?: number;
  /** The element that a command of `driver` acts on. */
  element?: { id: string; isClicked: boolean };
  /** An instrument may set it before the call runs. */
  observer?: CallObserver;
}

export type Instrument = <T>(info: CallInfo, run: () => Promise<T>) => Promise<T>;

/**
 * Where an instrument stands, outermost first. What one attaches from `aroundStep` lands on the test, and from
 * `insideStep` on the call's step.
 */
const LAYERS = ['secrets', 'aroundStep', 'step', 'pause', 'insideStep'] as const;
export type Layer = (typeof LAYERS)[number];

export class Instruments {
  private readonly layers = LAYERS.map(() => new Set<Instrument>());

  /** Within a layer, the first added is outermost. Returns the way to remove it. */
  add(layer: Layer, instrument: Instrument): () => void {
    const instruments = this.layers[LAYERS.indexOf(layer)];
    instruments?.add(instrument);
    return () => void instruments?.delete(instrument);
  }

  /** A layer is read as the call reaches it, so an instrument may add to a later one for the call that it wraps. */
  run<T>(info: CallInfo, call: () => Promise<T>, depth = 0): Promise<T> {
    const layer = this.layers[depth];
    if (!layer) return call();
    const inner = (): Promise<T> => this.run(info, call, depth + 1);
    return [...layer].reduceRight((next, instrument) => () => instrument(info, next), inner)();
  }
}
