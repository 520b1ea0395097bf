import { BidiConnection } from '../protocol/bidi/connection';
import { ClassicConnection } from '../protocol/classic/connection';
import type { Connection } from '../protocol/connection';
import type { Transport } from '../protocol/transport';
import type * as Chromium from './chromium/connect';
import type * as Firefox from './firefox/connect';
import { versionNeeded } from './first-versions';
import type { BrowserKind } from './kind';
import type { SessionSettings } from './settings';

/** Chooses the connection class for this browser, over BiDi if the session has it. */
export async function connectionFor(
  transport: Transport,
  kind: BrowserKind,
  settings: SessionSettings,
): Promise<Connection> {
  const { bidi, capabilities } = transport;
  const { engine } = kind;
  if (bidi) bidi.needs = (name) => versionNeeded(kind, String(capabilities.browserVersion), name);
  // A worker loads only the code of the browser that it drives.
  if (engine === 'chromium') return (require('./chromium/connect') as typeof Chromium).connect(transport, settings);
  if (engine === 'firefox') return (require('./firefox/connect') as typeof Firefox).connect(transport, settings);
  return bidi ? new BidiConnection(transport, bidi, { engine }) : new ClassicConnection(transport, { engine });
}
