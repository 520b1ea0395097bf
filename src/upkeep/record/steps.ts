// What a recording holds: the tester's steps, each with what followed from it.
import type { Action, PageState, Target } from '../../in-page/recorder/types';

/** What the tester does with the browser's own controls. */
export type BrowserAction =
  { kind: 'goto'; url: string } | { kind: 'reload' } | { kind: 'traverse'; delta: number } | { kind: 'close' };

export interface RecordedDialog {
  kind: 'dialog';
  type: string;
  message: string;
  answer?: { accepted: boolean; text?: string };
}

export interface RecordedRequest {
  kind: 'request';
  method: string;
  url: string;
  /** When its response came. */
  answeredAt?: number;
}

/** `tab` is where it happened. `seenAt` is the latest step at that time, which may be an assertion after the cause. */
export type Effect = { tab: number; seenAt: RecordedStep } & (
  | RecordedDialog
  | RecordedRequest
  | { kind: 'download'; name: string }
  | { kind: 'popup'; opener?: number; hasLoaded?: boolean }
  | { kind: 'closed' }
  | { kind: 'chooser' }
  | { kind: 'arrival'; isNewDocument: boolean; isDirect: boolean }
);

export interface RecordedStep {
  id: string;
  /** Tabs are numbered as they open, from 0. */
  tab: number;
  action: Action | BrowserAction;
  target?: Target;
  /** The same for each step on one element. */
  element?: string;
  /** The frames around the target, the outermost first. One that could not be described is undefined. */
  frames: (Target | undefined)[];
  /** The tab just before the step, and as it was last seen before the next one. */
  page?: PageState;
  after?: PageState;
  effects: Effect[];
  /** When it was last added to. */
  time: number;
}

export const isAssertion = ({ action }: RecordedStep): boolean => action.kind.startsWith('expect');

export const isOfBrowser = ({ action }: RecordedStep): boolean =>
  ['goto', 'reload', 'traverse', 'close'].includes(action.kind);

export function effectsOf<Kind extends Effect['kind']>(step: RecordedStep, kind: Kind): (Effect & { kind: Kind })[] {
  return step.effects.filter((effect): effect is Effect & { kind: Kind } => effect.kind === kind);
}
