// Runs the scripts of `in-page/scripts/firefox/` in Firefox's own window. They need system access, which on a Grid only
// its operator can allow.
import { Queue } from '../../base/queue';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import type { Transport } from '../../protocol/transport';

/** Arguments and results travel as JSON. A script that throws rejects. */
export type RunPrivileged = <Args extends unknown[], Result>(
  script: (...args: Args) => Result | Promise<Result>,
  ...args: Args
) => Promise<Result>;

const queues = new WeakMap<Transport, Queue>();

/** Queues a classic command, so that it never arrives while the session is in the privileged context. */
export function inTurn<T>(transport: Transport, job: () => Promise<T>): Promise<T> {
  const queue = queues.get(transport) ?? new Queue();
  queues.set(transport, queue);
  return queue.run(job);
}

/** Switches the whole session to the privileged context and back. Without system access, each script rejects. */
export function overClassic(transport: Transport): RunPrivileged {
  return (script, ...args) =>
    inTurn(transport, async () => {
      await transport.send('POST', '/moz/context', { context: 'chrome' });
      return transport
        .send<never>('POST', '/execute/sync', { script: `return (${script.toString()})(...arguments)`, args })
        .finally(() => transport.send('POST', '/moz/context', { context: 'content' }));
    });
}

/** Runs scripts without switching the session's context. Rejects without system access, and in Firefox 140. */
export async function overBidi(bidi: Bidi): Promise<RunPrivileged> {
  const scope = { maxDepth: 0, 'moz:scope': 'chrome' };
  const { contexts } = await bidi.send('browsingContext.getTree', scope);
  // Firefox 140 ignores the scope and lists the tabs. The scripts must not run in a page.
  const own = contexts.find(({ url }) => url.startsWith('chrome://browser/'));
  if (!own) throw new ProtocolError('unsupported operation', "BiDi cannot reach this Firefox's own window");
  const target = { context: own.context };
  return async (script, ...args) => {
    const expression = `(async () => JSON.stringify([await (${script.toString()})(...${JSON.stringify(args)})]))()`;
    const reply = await bidi.send('script.evaluate', { expression, target, awaitPromise: true });
    if (reply.type === 'exception') throw new ProtocolError('javascript error', reply.exceptionDetails.text);
    return (JSON.parse((reply.result as { value: string }).value) as [never])[0];
  };
}
