// A child process that requests a session from a Grid, and deletes it when its parent disconnects. It outlives the
// parent, so the slot is freed even if the session arrives too late or the parent is killed.
import { once } from 'node:events';
import { newSessionOf } from '../capabilities';
import { HttpClient, type HttpReply } from '../../protocol/http-client';

export interface SlotRequest {
  gridUrl: string;
  request: unknown;
}

export type SlotAnswer = HttpReply | { failure: string };

const LONGEST_QUEUE_MS = 900_000;
const QUIT_MS = 120_000;

/** Sending fails only if the parent has exited, and then nobody needs the answer. */
const sendAnswer = (answer: SlotAnswer): Promise<unknown> => new Promise((sent) => process.send?.(answer, sent));

async function keepSlot({ gridUrl, request }: SlotRequest): Promise<void> {
  const http = new HttpClient(gridUrl, { remote: true });
  try {
    const reply = await http.request('POST', '/session', request, LONGEST_QUEUE_MS);
    await sendAnswer(reply);
    if (reply.status >= 400) return;
    const { sessionId } = newSessionOf(reply);
    if (process.connected) await once(process, 'disconnect');
    await http.request('DELETE', `/session/${sessionId}`, undefined, QUIT_MS);
  } catch (error) {
    await sendAnswer({ failure: (error as Error).message });
  }
}

// A module that NODE_OPTIONS preloads could keep the process alive.
process.once('message', (message: SlotRequest) => void keepSlot(message).finally(() => process.exit()));
