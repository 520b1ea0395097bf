// chromedriver parses a script several times, which more than doubles the time for a long one. That breaks tools such
// as axe, which skips a frame after one second. So a long script is uploaded through DevTools. BiDi still calls it,
// which keeps its reply in order with the events that it causes.
import { randomUUID } from 'node:crypto';
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Transport } from '../../protocol/transport';
import { BrowserSocket, localDebugger } from './browser-socket';

const LONG = 100_000;
/** The time limit for the upload, since DevTools never replies if the frame is removed meanwhile. */
const PLACING_MS = 5000;

export const isLong = (transport: Transport, source: string): boolean =>
  source.length > LONG && !!localDebugger(transport);

/** Only tabs and cross-site frames are DevTools targets, so any other frame is reached through its parent. */
async function attach(socket: BrowserSocket, tree: FrameTree, targetId: string): Promise<string> {
  try {
    return await socket.attach(targetId);
  } catch (error) {
    const parent = tree.get(targetId)?.parent;
    if (!parent) throw error;
    return attach(socket, tree, parent);
  }
}

/** Stores `source` in the realm, and returns a short script that calls it. On failure, it returns `source`. */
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
    // "Cannot find context" is Chromium's own error for a script that never began, so the caller retries.
    return `(...args) => { const run = ${slot}; delete ${slot}; if (!run) throw 'Cannot find context'; return run(...args); }`;
  };
  const placing = place().catch(log.protocol.dropped('BiDi carries the script itself'));
  return within(PLACING_MS, placing, () => undefined).then((short) => short ?? source);
}
