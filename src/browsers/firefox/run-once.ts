// If a document unloads before a script has returned, Firefox runs the script again in the next one. A user's script
// must not run twice, so a pending result is stored in the page, and a second script waits for it there.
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
  // `source` is evaluated outside our helper function, whose local names would shadow the page's globals.
  const first = await send(`(...$nodes) => (${leaveIfBusy.toString()})('${ticket}', (${source})(...$nodes))`, elements);
  const reply = first[0] === ticket ? await send(`() => (${collectResult.toString()})('${ticket}')`) : first;
  if (reply[0] === ticket) throw documentUnloaded();
  return reply;
}
