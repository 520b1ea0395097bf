// What an operation gets, and the ways it can answer.
import { asLocator } from 'ivya';
import { matchesCss } from './dom';
import type { Guard } from './guard';
import { inOneLook } from './memo';
import type { Operations, Request } from './protocol';
import { resolve, selectors } from './resolve';
import { sight } from './sighting/sight';
import type { SightReply } from './sighting/types';
import { noteTargets } from './targets';

/**
 * The element is not ready yet. With `until: 'frame'`, the next check comes after one animation frame instead of a
 * change.
 */
export class Wait {
  constructor(
    readonly reason: string,
    readonly until?: 'frame',
  ) {}
}

export interface Attempt {
  readonly request: Request;
  readonly guard: Guard;
  /** Elements and windows to return as references. */
  readonly refs: unknown[];
  /** The element that the latest check found, for the error message. */
  found?: Element;
  /** All that the locator matched at the last look, and what the locator memory is told of that. */
  matched?: Element[];
  seen?: SightReply;
}

type Args<Name extends keyof Operations> = Operations[Name]['args'];
type Answer<Name extends keyof Operations> = Operations[Name]['result'] | Wait;

export type Operation<Name extends keyof Operations> = (
  args: Args<Name>,
  attempt: Attempt,
) => Answer<Name> | Promise<Answer<Name>>;

const LISTED = 10;

/** Every element that the locator matches. They are also recorded, so that a trace can mark them. */
export function matches(attempt: Attempt): Element[] {
  const { request } = attempt;
  const elements = (attempt.matched = resolve(request.steps));
  // An action may change or remove its element. A read is described once, with its answer.
  if (request.operation !== 'read') describeMatches(attempt);
  if (request.call && request.steps.length) noteTargets(request.call, elements);
  return elements;
}

export function describeMatches(attempt: Attempt): void {
  const { request, matched, seen } = attempt;
  if (!request.sight || !matched) return;
  const { known, links } = request.sight;
  try {
    const now = sight(matched, known && [...known, seen?.fingerprint ?? ''], links && (() => links.map(resolve)));
    if (!now.fingerprint || now.fingerprint !== seen?.fingerprint) attempt.seen = now;
  } catch {
    // No call may fail because a page is odd enough to upset its description.
    attempt.seen = { count: matched.length };
  }
}

/** The one element that the locator matches, if any. Several are an error. */
export function single(attempt: Attempt): Element | undefined {
  const elements = matches(attempt);
  if (elements.length <= 1) return (attempt.found = elements[0]);
  const lines = elements.slice(0, LISTED).map((element, index) => {
    const alias = asLocator(
      'javascript',
      inOneLook(() => selectors().generateSelectorSimple(element)),
    );
    return `  ${index + 1}) ${preview(element)} aka ${alias}`;
  });
  if (elements.length > LISTED) lines.push('  …');
  throw new Error(`strict mode violation: it matches ${elements.length} elements\n\n${lines.join('\n')}`);
}

/** Only a handle can match an element that has left the document. */
export function attached(element: Element): Element {
  if (!element.isConnected) throw new Error('Element is not attached to the DOM');
  return element;
}

/** An operation that waits for its one element. */
export function onElement<Name extends keyof Operations>(
  act: (element: Element, args: Args<Name>, attempt: Attempt) => Answer<Name>,
): Operation<Name> {
  return (args, attempt) => {
    const element = single(attempt);
    return element ? act(attached(element), args, attempt) : new Wait('');
  };
}

export function preview(element: Element): string {
  if (!matchesCss(element, 'input[type=password]')) return selectors().previewNode(element);
  // Frameworks copy a field's value into its attribute.
  const copy = document.implementation.createHTMLDocument('').importNode(element);
  copy.removeAttribute('value');
  return selectors().previewNode(copy);
}
