import type { Transport } from '../transport';

/** The driver's limit is this much longer than the caller's, so that the caller's clearer error comes first. */
const MARGIN_MS = 200;

/** Sets the driver's page-load timeout to `limit` for one navigation, which would otherwise block later commands. */
export async function withLoadLimit(
  transport: Transport,
  limit = Infinity,
  navigate: () => Promise<unknown>,
): Promise<unknown> {
  if (limit === Infinity) return navigate();
  const { pageLoad } = await transport.send<{ pageLoad: number }>('GET', '/timeouts');
  await transport.send('POST', '/timeouts', { pageLoad: Math.ceil(Math.max(0, limit)) + MARGIN_MS });
  return navigate().finally(() => transport.send('POST', '/timeouts', { pageLoad }));
}
