// The driver and its mapper parse a script several times over, which more than doubles the time for a long one. Tools
// that inject a library allow it little: axe leaves a frame out after a second. So a long script is put into the page
// through DevTools. BiDi still runs it, which keeps its reply behind the events that it causes.
import { randomUUID } from 'node:crypto';
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Transport } from '../../protocol/transport';
import { BrowserSocket, localDebugger } from './browser-socket';

const LONG = 100_000;
/** DevTools never answer for a frame that goes meanwhile. */
const PLACING_MS = 5000;

export const isLong = (transport: Transport, source: string): boolean =>
  source.length > LONG && !!localDebugger(transport);

/** Only a tab or a frame of another site is a target. Any other frame is reached through the one above it. */
async function attach(socket: BrowserSocket, tree: FrameTree, targetId: string): Promise<string> {
  try {
    return await socket.attach(targetId);
  } catch (error) {
    const parent = tree.get(targetId)?.parent;
    if (!parent) throw error;
    return attach(socket, tree, parent);
  }
}

/** Gives a short script that does the same in this realm, or else `source` itself. */
export function uploadScript(
  transport: Transport,
  tree: FrameTree,
  { frame, realm }: { frame: string; realm?: string },
  source: string,
): Promise<string> {
  const slot = `window['${randomUUID()}']`;
  const place = async (): Promise<string> => {
    if (!realm) return source;
    const socket = await BrowserSocket.of(transport);
    const sessionId = await attach(socket, tree, frame);
    const params = { expression: `void (${slot} = (${source}))`, uniqueContextId: realm };
    const { exceptionDetails } = await socket
      .send<{ exceptionDetails?: object }>('Runtime.evaluate', params, sessionId)
      .finally(() => socket.send('Target.detachFromTarget', { sessionId }));
    if (exceptionDetails) return source;
    // These are the browser's own words for a document that went before the script began.
    return `(...args) => { const run = ${slot}; delete ${slot}; if (!run) throw 'Cannot find context'; return run(...args); }`;
  };
  const placing = place().catch(log.protocol.dropped('BiDi carries the script itself'));
  return within(PLACING_MS, placing, () => undefined).then((short) => short ?? source);
}
