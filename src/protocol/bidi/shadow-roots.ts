// BiDi names an element's shadow root when it describes the element, even a root that is closed to scripts.
import type { Bidi } from './socket';

export async function shadowRootOf(
  bidi: Bidi,
  target: { context: string; sandbox: string },
  host: string,
): Promise<string | undefined> {
  const reply = await bidi.send('script.callFunction', {
    functionDeclaration: '(host) => host',
    arguments: [{ sharedId: host }],
    target,
    awaitPromise: false,
  });
  return reply.type === 'success' && reply.result.type === 'node'
    ? reply.result.value?.shadowRoot?.sharedId
    : undefined;
}
