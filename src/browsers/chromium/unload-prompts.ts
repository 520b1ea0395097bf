// chromedriver ends a command as soon as a `beforeunload` prompt opens, and refuses further ones until it is answered.
// Selenium code expects the driver to accept that prompt unseen, so we wait for the answer and then continue.
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Scope } from '../../base/scope';
import { listen, type Connection, type RawCommand } from '../../protocol/connection';
import type { HttpReply } from '../../protocol/http-client';
import type { Transport } from '../../protocol/transport';

const REFUSAL = /unexpected alert open|Unexpected dialog type beforeunload/;
const NAVIGATES = /^\/(url|back|forward|refresh)$/;
const CATCH_UP_MS = 5000;
const POLL_MS = 20;

/** chromedriver may learn that the prompt has closed later than BiDi reports it, and refuses commands until then. */
async function retryUntilPromptClosed(send: () => Promise<HttpReply>): Promise<HttpReply> {
  for (const end = performance.now() + CATCH_UP_MS; ; await delay(POLL_MS)) {
    const reply = await send();
    const isBehind = reply.status >= 400 && reply.body.includes('Unexpected dialog type beforeunload');
    if (!isBehind || performance.now() > end) return reply;
  }
}

export async function sendThroughUnloadPrompt(
  connection: Connection,
  transport: Transport,
  { method, path }: RawCommand,
  send: () => Promise<HttpReply>,
): Promise<HttpReply> {
  const scope = new Scope();
  let asking: string | undefined;
  listen(connection, scope, 'dialogOpened', (tab, { type }) => type === 'beforeunload' && (asking = tab));
  try {
    for (const tab of connection.knownTabs()) if ((await connection.dialog(tab))?.type === 'beforeunload') asking = tab;
    const reply = await send();
    const isRefused = reply.status >= 400 && REFUSAL.test(reply.body);
    const navigates = method === 'POST' && NAVIGATES.test(path);
    if (!isRefused && !navigates) return reply;
    // chromedriver delays BiDi events while a command runs. They arrive before the reply to this one.
    await connection.tabs();
    if (!asking) return isRefused && reply.body.includes('beforeunload') ? await retryUntilPromptClosed(send) : reply;
    const signal = transport.lost;
    while ((await connection.dialog(asking))?.type === 'beforeunload')
      await once(connection, 'dialogClosed', { signal });
    while (connection.isNavigating(asking)) await once(connection, 'navigation', { signal });
    if (isRefused) return await retryUntilPromptClosed(send);
    // chromedriver waits for the page to load before any command, so a harmless one waits for the navigation.
    await retryUntilPromptClosed(() => transport.request('GET', '/title'));
    return reply;
  } finally {
    void scope.close();
  }
}
