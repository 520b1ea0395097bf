// Turns a locator's steps into the elements that they match now.
import type { Ivya, ParsedSelector } from 'ivya';
import { descriptionOf } from './aria/name';
import { inOneLook } from './memo';
import type { Request, Step } from './protocol';
import { addCustomEngines, isCustom } from './selectors/custom';
import { createSelectors } from './selectors/engines';
import { findText } from './selectors/find-text';
import { findBy } from './selenium-by';
import { normalize } from './text';

type Root = Element | Document;

let ivya: Ivya;
const parsed = new Map<string, ParsedSelector>();

export function configure(request: Request): void {
  ivya = createSelectors(request);
  addCustomEngines(ivya, request);
}

export const selectors = (): Ivya => ivya;

/** No steps stand for the document itself. */
export function resolve(steps: Step[]): Element[] {
  validate(steps);
  return inOneLook(() => follow(steps, document));
}

/** A malformed link fails at once, even while the links before it match nothing. */
function validate(steps: Step[]): void {
  for (const step of steps) {
    if ('steps' in step) validate(step.steps);
    else if (step.kind === 'selector') parse(step.selector);
    else if (step.kind === 'by') rejectMalformed(step.value, () => findBy(step, document.createElement('p')));
  }
}

function rejectMalformed<T>(selector: string, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    throw new Error(`malformed selector ${JSON.stringify(selector)}: ${(error as Error).message}`, { cause: error });
  }
}

function parse(selector: string): ParsedSelector {
  let result = parsed.get(selector);
  if (!result) {
    result = rejectMalformed(selector, () => {
      const candidate = ivya.parseSelector(selector);
      // ivya keeps a global pattern's `lastIndex` from one element to the next, so drop the `g` flag.
      for (const part of candidate.parts)
        if (part.name === 'text') part.body = (part.body as string).replace(/^(\/.*\/[a-z]*)g([a-z]*)$/s, '$1$2');
      // Run each part on an empty element, since some mistakes show only in the browser's own parser.
      for (const part of candidate.parts)
        if (!isCustom(part.name)) ivya.querySelectorAll({ parts: [part] }, document.createElement('p'));
      return candidate;
    });
    parsed.set(selector, result);
  }
  return result;
}

function follow(steps: Step[], scope: Root): Element[] {
  let found = [scope as Element];
  for (const step of steps) found = advance(step, found, scope);
  return found;
}

function advance(step: Step, found: Element[], scope: Root): Element[] {
  const within = (find: (root: Element) => Element[]): Element[] => [...new Set(found.flatMap(find))];
  switch (step.kind) {
    case 'selector':
      return within((root) => select(parse(step.selector), root));
    case 'by':
      return within((root) => findBy(step, root));
    case 'script':
      return within((root) => asElements((step.fn as (root: Root, arg: unknown) => unknown)(root, step.arg)));
    case 'inside':
      return within((root) => follow(step.steps, root));
    case 'nth':
      return found.slice(step.index, step.index + 1 || undefined);
    case 'description':
      return found.filter((element) => describedAs(element, step.text, step.exact));
    case 'has':
    case 'hasNot':
      return found.filter((element) => follow(step.steps, element).length > 0 === (step.kind === 'has'));
    case 'and': {
      const others = new Set(follow(step.steps, scope));
      return found.filter((element) => others.has(element));
    }
    case 'or':
      return [...new Set([...found, ...follow(step.steps, scope)])].sort(documentOrder);
    case 'element':
      return within((root) => nodeOf(step, root));
    case 'root':
    case 'frame':
      throw new Error('a frame locator cannot be used inside filter(), and() or or()');
  }
}

function nodeOf({ node, exact, otherwise }: Extract<Step, { kind: 'element' }>, root: Element): Element[] {
  // A handle for a text node stands for its parent element.
  const element = (node instanceof Text ? node.parentElement : node) as Element | null | undefined;
  if (exact && !element) throw new Error('Element is not attached to the DOM');
  if (element && (exact || (element.isConnected && hosts(element).some((host) => root.contains(host)))))
    return [element];
  return otherwise && !element?.isConnected ? follow(otherwise, root) : [];
}

function select(selector: ParsedSelector, root: Element): Element[] {
  const [{ name, body } = {}, ...rest] = selector.parts;
  const quick = name === 'internal:text' && !rest.length ? findText(body as string, root) : undefined;
  return quick ?? ivya.querySelectorAll(selector, root);
}

function asElements(result: unknown): Element[] {
  if (!result) return [];
  const list = (result as Node).nodeType ? [result] : Array.from(result as ArrayLike<unknown>);
  return list.filter((node): node is Element => (node as Node | null)?.nodeType === Node.ELEMENT_NODE);
}

function describedAs(element: Element, text: string | RegExp, exact: boolean): boolean {
  const actual = normalize(descriptionOf(element));
  if (typeof text !== 'string') return actual.search(text) >= 0;
  return exact ? actual === normalize(text) : actual.toLowerCase().includes(normalize(text).toLowerCase());
}

function documentOrder(a: Element, b: Element): number {
  const [left, right] = [hosts(a), hosts(b)];
  const depth = left.findIndex((element, index) => element !== right[index]);
  const [first, second] = [left[depth], right[depth]];
  if (!first || !second) return left.length - right.length;
  return first.compareDocumentPosition(second) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** The element, after the shadow hosts that it lies in. */
function hosts(element: Element): Element[] {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? [...hosts(root.host), element] : [element];
}
