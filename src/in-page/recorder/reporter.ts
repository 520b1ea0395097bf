// Tells Node what the tester does, at the moment at which it happens.
//
// Reports go through the sandbox's console, which the browser sends on at once. Chromium fetches the messages of a BiDi
// channel one at a time by running a script, and so loses those that a click's navigation overtakes.
import { inOneLook } from '../memo';
import { readPageState } from './page-state';
import { Targets, type Wording } from './targets';
import type { Action, RecorderSettings, Report, Target } from './types';

export interface Recorded {
  id: string;
  element?: Element;
  action: Action;
  time: number;
}

export class Reporter {
  readonly targets: Targets;
  /** The latest step in this document. */
  last?: Recorded;
  private readonly prefix = Math.random().toString(36).slice(2);
  private readonly elements = new WeakMap<Element, string>();
  private count = 0;

  constructor(
    private readonly settings: RecorderSettings,
    private readonly onStep: () => void,
  ) {
    this.targets = new Targets(settings);
  }

  send(report: Report): void {
    console.debug(this.settings.token, JSON.stringify(report));
  }

  step(action: Action, element?: Element, wording?: Wording): Recorded {
    return this.stepOn(action, element, () => element && this.targets.describe(element, wording));
  }

  /** For a target that has been worked out already, or in another way. */
  stepOn(action: Action, element: Element | undefined, describe: () => Target | undefined): Recorded {
    const id = this.newId();
    if (element && !this.elements.has(element)) this.elements.set(element, this.newId());
    inOneLook(() => {
      const page = window === top ? readPageState(this.settings) : undefined;
      this.send({ kind: 'step', id, action, target: describe(), element: element && this.elements.get(element), page });
    });
    this.onStep();
    return (this.last = { id, element, action, time: performance.now() });
  }

  amend(step: Recorded, action: Action): void {
    Object.assign(step, { action, time: performance.now() });
    this.send({ kind: 'amend', id: step.id, action });
  }

  retract({ id }: Recorded): void {
    this.send({ kind: 'retract', id });
  }

  unrecorded(what: string): void {
    const { action } = this.last ?? {};
    if (action?.kind !== 'unrecorded' || action.what !== what) this.step({ kind: 'unrecorded', what });
  }

  masked(text: string): number[] {
    const { mask } = this.settings;
    return text.split('').map((unit, index) => unit.charCodeAt(0) ^ (mask[index % mask.length] ?? 0));
  }

  private newId(): string {
    return `${this.prefix}-${++this.count}`;
  }
}
