// Firefox sends a script again, to the next document, if its own goes before it has answered. A user's script must
// not run twice, so one that is still busy is left in the page, and a second script waits for it there.
import { randomUUID } from 'node:crypto';
import { collectResult, leaveIfBusy } from '../../in-page/scripts/run-once';
import { documentUnloaded } from '../../protocol/classify-error';
import type { ScriptReply } from '../../protocol/script';

export async function runOnce(
  send: (source: string, elements?: string[]) => Promise<ScriptReply>,
  source: string,
  elements?: string[],
): Promise<ScriptReply> {
  const ticket = randomUUID();
  // The source stands outside our function, whose names would hide the page's globals from it.
  const first = await send(`(...$nodes) => (${leaveIfBusy.toString()})('${ticket}', (${source})(...$nodes))`, elements);
  const reply = first[0] === ticket ? await send(`() => (${collectResult.toString()})('${ticket}')`) : first;
  if (reply[0] === ticket) throw documentUnloaded();
  return reply;
}
