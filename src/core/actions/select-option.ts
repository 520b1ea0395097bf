import type { ElementHandle } from '@playwright/test';
import { DrivewrightError } from '../../errors';
import type { OptionMatch, Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { operate } from '../engine/operate';
import { handleOf } from '../handles/handle';
import { show } from '../locators/query';

/** A string matches an option's value or its label. */
type One = string | { value?: string; label?: string; index?: number } | ElementHandle;
export type OptionChoice = One | readonly One[] | null;

function toMatch(one: One): OptionMatch {
  if (typeof one === 'string') return { valueOrLabel: one };
  const node = handleOf(one);
  node?.requireAlive();
  if (node) return { node };
  const { value, label, index } = (one ?? {}) as OptionMatch;
  const isText = (text: unknown = ''): boolean => typeof text === 'string';
  if ((value ?? label ?? index) === undefined || !isText(value) || !isText(label) || !Number.isInteger(index ?? 0)) {
    throw new DrivewrightError(`expected a string or an object with value, label or index, got ${show(one)}`);
  }
  return { value, label, index };
}

export async function selectOption(
  call: Call,
  steps: Step[],
  choice: OptionChoice,
  force?: boolean,
): Promise<string[]> {
  const options = (choice === null ? [] : [choice].flat()).map(toMatch);
  return (await operate(call, steps, 'selectOption', { options, force })).value ?? [];
}
