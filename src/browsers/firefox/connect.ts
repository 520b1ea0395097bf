import type { Connection } from '../../protocol/connection';
import type { Transport } from '../../protocol/transport';
import type { SessionSettings } from '../settings';
import { FirefoxBidi } from './bidi';
import { FirefoxClassic } from './classic';
import { OlderFirefoxBidi } from './older-esr';
import { isOlderEsr } from './version';

export function connect(transport: Transport, settings: SessionSettings): Connection {
  const { bidi } = transport;
  if (!bidi) return new FirefoxClassic(transport, settings);
  return new (isOlderEsr(transport) ? OlderFirefoxBidi : FirefoxBidi)(transport, bidi, settings);
}
