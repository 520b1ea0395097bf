// The few classic commands that core sends on behalf of the user's `driver`.
import type { DriverChannel } from './connection';
import { valueOf } from './http-client';
import { ELEMENT_KEY, type FrameRef } from './script';
import type { Transport } from './transport';

const DEFAULT_TIMEOUTS = { implicit: 0, pageLoad: 300_000, script: 30_000 };

/** Points `driver` at a tab, and at a frame in it. */
export async function pointDriverAt(channel: DriverChannel, { tab, path }: FrameRef): Promise<void> {
  valueOf(await channel.raw({ method: 'POST', path: '/window', data: { handle: tab } }));
  for (const frame of path)
    valueOf(await channel.raw({ method: 'POST', path: '/frame', data: { id: { [ELEMENT_KEY]: frame } } }));
}

export async function tabOfDriver(channel: DriverChannel): Promise<string> {
  return valueOf<string>(await channel.raw({ method: 'GET', path: '/window' }));
}

export async function restoreTimeouts(transport: Transport): Promise<void> {
  await transport.send('POST', '/timeouts', { ...DEFAULT_TIMEOUTS, ...(transport.requested.timeouts as object) });
}

/** A command that changes nothing, and that a Grid counts as activity. */
export async function keepAlive(transport: Transport): Promise<void> {
  await transport.send('GET', '/timeouts');
}
