import { log } from '../../base/log';
import type { Transport } from '../../protocol/transport';

/** Empties the driver's logs by reading them, since it keeps each entry until it is read. */
export async function forgetLogs(transport: Transport): Promise<void> {
  const { 'goog:loggingPrefs': chrome, 'ms:loggingPrefs': edge } = transport.requested;
  const types = new Set(['browser', ...Object.keys(chrome ?? edge ?? {})]);
  for (const type of types)
    await transport.send('POST', '/se/log', { type }).catch(log.reset.dropped('a log that is off has no entries'));
}
