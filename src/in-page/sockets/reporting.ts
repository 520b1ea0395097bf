import { toBase64 } from '../base64';
import type { SocketMessage } from './messages';

export type Report = (message: SocketMessage, payload?: unknown) => void;

async function packed(payload: unknown): Promise<Partial<SocketMessage>> {
  if (payload === undefined) return {};
  const data = payload instanceof Blob ? await payload.arrayBuffer() : payload;
  if (data instanceof ArrayBuffer) return { base64: toBase64(new Uint8Array(data)) };
  if (!ArrayBuffer.isView(data)) return { text: `${data as string}` };
  return { base64: toBase64(new Uint8Array(data.buffer, data.byteOffset, data.byteLength)) };
}

/** Keeps the messages in order, though reading a `Blob` takes a while. */
export function reporter(send: (json: string) => void): Report {
  const { stringify } = JSON;
  const document = String(Math.random());
  let last: Promise<unknown> = Promise.resolve();
  return (message, payload) => {
    const packing = packed(payload);
    last = last.then(async () => send(stringify({ ...message, ...(await packing), document })));
  };
}

interface Shared {
  /** Makes the sockets that really connect. Watching and routing may begin in either order. */
  Real: typeof WebSocket;
  isWatched?: boolean;
  runCommand?: (command: SocketMessage) => void;
}

export function shared(): Shared {
  const key = Symbol.for('drivewright.sockets');
  if (!(key in window)) Object.defineProperty(window, key, { value: { Real: WebSocket } });
  return Reflect.get(window, key) as Shared;
}
