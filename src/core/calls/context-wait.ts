// A wait that belongs to a context rather than to one of its pages.
import { Scope } from '../../base/scope';
import type { Call } from './call';
import type { CoreContext } from '../context';
import { NoPage } from '../lifetime/no-page';
import { runCall, type CallSpec } from './run-call';

export function runContextWait<T>(
  context: CoreContext,
  { awaitsClosing, ...spec }: CallSpec & { awaitsClosing: boolean },
  body: (call: Call) => Promise<T>,
): Promise<T> {
  const [first] = context.pages;
  const waiting = new Scope(context.scope);
  return runCall(first ?? context.part(NoPage).page, { ...spec, isInner: !first }, (call) => {
    call.outlivesPage = true;
    if (!awaitsClosing) waiting.add(() => context.closed.aborted && call.abort(context.closed.reason));
    return body(call);
  }).finally(() => void waiting.close());
}
