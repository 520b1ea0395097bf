import { DrivewrightError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import { runInPage } from '../../in-page/scripts/evaluate';
import { classify, neverRan } from '../../protocol/classify-error';
import type { Call } from '../calls/call';
import { SentHandles, type CoreHandle, type ScriptHost } from '../handles/handle';
import { NotYet, retry } from '../calls/retry';
import { ExposedFunctions, type Exposed } from '../scripts/exposed-functions';
import { enterFrames } from './frames';
import { elementIds, ELEMENTS, functionSource, isExpression, toSource, type ElementLike } from './js-source';
import { pinnedNode } from './node-steps';
import { attempt } from './operate';
import { unpack, type Outcome } from './page-values';

export type PageFunction<Args extends unknown[], R> = string | ((...args: Args) => R | Promise<R>);

export interface EvaluateOptions {
  /** Lets the page call the functions inside the argument. They run in the test, and return promises. */
  exposeFunctions?: boolean;
}

export interface Evaluation extends EvaluateOptions {
  fn: PageFunction<never, unknown>;
  arg?: unknown;
  /** The elements that the function gets as its first argument, before `arg`. */
  subject?: { steps: Step[]; all?: boolean };
  /** A handle whose value the function gets before `arg`. */
  on?: CoreHandle;
  /** Where it runs, if not in the call's frame. */
  host?: ScriptHost;
  /** The source of a function that is applied to the result in the page. */
  finish?: string;
  /** The function only reads, so it may run again if the document changes under it. */
  repeatable?: boolean;
}

/** Checks the options of `evaluate`. A non-object here means that the user passed a second argument to the function. */
export function evaluateOptions(given: EvaluateOptions = {}): EvaluateOptions {
  if (typeof given === 'object') return { exposeFunctions: given?.exposeFunctions };
  throw new DrivewrightError('Too many arguments. The function takes one, so put them in an array or an object.');
}

const CONTEXT_DESTROYED = 'Execution context was destroyed, most likely because of a navigation';

function sourceOf(fn: Evaluation['fn']): string {
  if (typeof fn === 'function') return functionSource(fn).code;
  if (typeof fn !== 'string') throw new DrivewrightError(`expected a function or a string, got ${typeof fn}`);
  // Only statements need `eval`, which a strict CSP forbids.
  return isExpression(fn) ? `() => (${fn}\n)` : `() => (0, eval)(${JSON.stringify(fn)})`;
}

interface Subject {
  host: ScriptHost;
  elements: string[];
  on?: CoreHandle;
}

async function findSubject(call: Call, { subject, on, host }: Evaluation): Promise<Subject | NotYet> {
  if (!subject) {
    const where = on?.host ?? host ?? call.frame;
    // A handle to a primitive value stays usable after its frame has gone.
    if (!on?.copy) await where.requireAttached();
    return { host: where, elements: [], on };
  }
  const { steps, all } = subject;
  const node = steps.at(-1)?.kind === 'element' && !all ? pinnedNode(steps) : undefined;
  if (node) return { host: node.host, elements: [], on: node };
  if (all && (await enterFrames(call.page, steps)) instanceof NotYet) return { host: call.frame, elements: [] };
  const found = await attempt(call, steps, 'elements', { all });
  return found instanceof NotYet ? found : { host: found.place.frame, elements: found.refs };
}

export async function evaluateOnce(
  call: Call,
  evaluation: Evaluation,
): Promise<{ value: unknown; host: ScriptHost } | NotYet> {
  const { fn, arg, subject, finish, repeatable } = evaluation;
  let code = sourceOf(fn);
  const found = await findSubject(call, evaluation);
  if (found instanceof NotYet) return found;
  const { host, on } = found;
  const handles = new SentHandles(host);
  const sent: ElementLike[] = [];
  const argument = toSource(arg, sent, (value) =>
    typeof value === 'function' && evaluation.exposeFunctions
      ? host.page.context.part(ExposedFunctions).sourceOf(host.page, value as Exposed, handles.pending)
      : handles.refer(value),
  );
  const elements = `${ELEMENTS}.slice(${sent.length})`;
  // A handle's element, or one inside it, may be detached. Binding it here bypasses the check for detached elements.
  const isBound = !!on || (!!subject?.all && !!pinnedNode(subject.steps));
  // The user's code is evaluated outside these wrappers, whose parameter names would shadow the page's globals.
  if (isBound) code = `((fn, first) => (arg) => fn(first, arg))(${code}, ${on ? handles.sourceOf(on) : elements})`;
  if (finish) code = `((fn, finish) => (...args) => finish(fn(...args)))(${code}, ${finish})`;
  const args = [code, argument, isBound ? '[]' : elements, subject && !isBound ? !!subject.all : 'void 0'];
  const source = `(...${ELEMENTS}) => (${runInPage.toString()})(${args.join()})`;
  const ids = [...(await elementIds(sent)), ...found.elements];
  await handles.ready;
  if (!repeatable) call.stopClock();

  const [json] = await host
    .realm('page')
    .call(source, ids)
    .catch((error: unknown) => {
      if (classify(error) !== 'changed' || repeatable || (neverRan(error) && !sent.length)) throw error;
      if (neverRan(error)) throw new DrivewrightError('an element given as an argument is no longer in this document');
      throw new DrivewrightError(CONTEXT_DESTROYED, {
        cause: error,
      });
    });
  const outcome = JSON.parse(json) as Outcome;
  if (outcome.detached) return new NotYet('it was replaced');
  if (outcome.thrown !== undefined) throw new DrivewrightError(outcome.thrown);
  // Without BiDi, a script may return an empty result if its document was unloaded meanwhile.
  if (!('value' in outcome) && repeatable) return new NotYet('the document kept changing');
  if (!('value' in outcome) && finish) throw new DrivewrightError(CONTEXT_DESTROYED);
  return { value: unpack(outcome.value), host };
}

export async function evaluate<R>(call: Call, evaluation: Evaluation): Promise<R> {
  return (await retry(call, () => evaluateOnce(call, evaluation))).value as R;
}
