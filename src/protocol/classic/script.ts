// Runs a script over classic WebDriver without ever blocking the session on a promise.
import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { collect, park } from '../../in-page/scripts/reply';
import { documentUnloaded } from '../classify-error';
import { ELEMENT_KEY, type ScriptReply } from '../script';

type Reply = (string | Record<string, string>)[] | 'pending' | 'gone' | null;
type Execute = (script: string, args: unknown[]) => Promise<Reply>;

const POLL_MS = 15;

/** If the script returns a promise, that is stored in the page and polled, so other commands can run meanwhile. */
export async function executeAndPoll(execute: Execute, source: string, elements: string[]): Promise<ScriptReply> {
  const ticket = JSON.stringify(randomUUID());
  // `source` is evaluated outside our helper function, whose local names would shadow the page's globals.
  let reply = await execute(
    `return (${park.toString()})(${ticket}, (${source})(...arguments));`,
    elements.map((id) => ({ [ELEMENT_KEY]: id })),
  );
  const openedDialog = reply === null;
  for (let polls = 0; reply === 'pending' || reply === null; polls++) {
    if (polls) await delay(POLL_MS);
    reply = await execute(`return (${collect.toString()})(${ticket});`, []);
  }
  if (reply === 'gone' && openedDialog) return ['{}'];
  if (reply === 'gone') throw documentUnloaded();
  return reply.map((item) => (typeof item === 'string' ? item : Object.values(item)[0])) as ScriptReply;
}
