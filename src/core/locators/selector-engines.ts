// The registered selector engines and test id attribute. As in Playwright, they apply to every page of the process.
import { readFile } from 'node:fs/promises';
import { decodeText } from '../../base/decode-text';
import { DrivewrightError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import type { CoreContext } from '../context';
import { functionSource, isExpression, Source } from '../engine/js-source';
import { show } from './query';

export type EngineScript = string | ((...args: never[]) => unknown) | { path?: string; content?: string };

export interface SelectorEngine {
  name: string;
  /** The source of a function that creates the engine. */
  create: Source;
  /** Whether the engine runs in our sandbox, where it cannot see the page's variables. */
  isIsolated: boolean;
}

const BUILT_IN = /^(css|xpath|text|id|role|nth|visible|aria-ref|data-test(-?id)?|_react|_vue|zs)$/;

const engines = new Map<string, SelectorEngine>();
let testIdAttribute: string | undefined;

export const testIdAttributeOf = (context: CoreContext): string => testIdAttribute ?? context.options.testIdAttribute;

export function setTestIdAttribute(name: string): void {
  testIdAttribute = name;
}

async function creatorOf(script: EngineScript): Promise<Source> {
  if (typeof script === 'function') return functionSource(script);
  const text =
    typeof script === 'string'
      ? script
      : (script?.content ?? (script?.path && decodeText(script.path, await readFile(script.path))));
  if (!text) throw new DrivewrightError('selectors.register() needs a function, a string, `path` or `content`');
  const code = text.replace(/^\uFEFF|;\s*$/g, '');
  return new Source(isExpression(code) ? `() => (${code}\n)` : `() => (0, eval)(${JSON.stringify(code)})`);
}

export async function registerEngine(name: string, script: EngineScript, isIsolated = false): Promise<void> {
  const refuse = (why: string): Error => new DrivewrightError(`selectors.register(): ${show(name)} ${why}`);
  if (typeof name !== 'string' || !/^[\w-]+$/.test(name))
    throw refuse('is no name for a selector engine, which may only contain letters, digits, - and _');
  if (BUILT_IN.test(name)) throw refuse('is a predefined selector engine');
  const create = await creatorOf(script);
  if (engines.has(name)) throw refuse('has been already registered');
  engines.set(name, { name, create, isIsolated });
}

function mentions(steps: Step[], pattern: RegExp): boolean {
  return steps.some((step) => {
    if (step.kind === 'selector') return pattern.test(step.selector);
    return mentions(step.kind === 'element' ? (step.otherwise ?? []) : 'steps' in step ? step.steps : [], pattern);
  });
}

/** The registered engines that these steps name. */
export function enginesFor(steps: Step[]): SelectorEngine[] {
  return [...engines.values()].filter(({ name }) => mentions(steps, new RegExp(`(^|>>)\\s*\\*?${name}\\s*=`)));
}
