import type { Connection } from '../../protocol/connection';
import type { Transport } from '../../protocol/transport';
import type { SessionSettings } from '../settings';
import { ChromiumBidi } from './bidi';
import { ChromiumClassic } from './classic';
import { ChromiumWithoutDevTools, passesDevTools } from './without-devtools';

export async function connect(transport: Transport, settings: SessionSettings): Promise<Connection> {
  const { bidi } = transport;
  if (!bidi) return new ChromiumClassic(transport);
  if (!(await passesDevTools(transport, bidi))) return new ChromiumWithoutDevTools(transport, bidi);
  return new ChromiumBidi(transport, bidi, settings);
}
