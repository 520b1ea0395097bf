import { BidiConnection } from '../protocol/bidi/connection';
import { ClassicConnection } from '../protocol/classic/connection';
import type { Connection } from '../protocol/connection';
import type { Transport } from '../protocol/transport';
import { ChromiumBidi } from './chromium/bidi';
import { ChromiumClassic } from './chromium/classic';
import { ChromiumWithoutDevTools, passesDevTools } from './chromium/without-devtools';
import { FirefoxBidi } from './firefox/bidi';
import { FirefoxClassic } from './firefox/classic';
import { OlderFirefoxBidi } from './firefox/older-esr';
import { isOlderEsr } from './firefox/version';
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
  if (engine === 'firefox' && bidi)
    return new (isOlderEsr(transport) ? OlderFirefoxBidi : FirefoxBidi)(transport, bidi, settings);
  if (engine === 'chromium' && bidi && !(await passesDevTools(transport, bidi)))
    return new ChromiumWithoutDevTools(transport, bidi);
  if (engine === 'chromium' && bidi) return new ChromiumBidi(transport, bidi, settings);
  if (engine === 'chromium') return new ChromiumClassic(transport);
  if (engine === 'firefox') return new FirefoxClassic(transport, settings);
  return bidi ? new BidiConnection(transport, bidi, { engine }) : new ClassicConnection(transport, { engine });
}
