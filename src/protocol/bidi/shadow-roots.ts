// Finds an element's shadow root, even a closed one: BiDi includes it when it serialises the element.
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
