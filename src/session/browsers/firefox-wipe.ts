// Clears Firefox from its privileged context.
import type { Bidi } from '../bidi';
import type { Session } from '../session';
import type { Wipe } from './kind';

type Run = (expression: string) => Promise<unknown>;

// Clearing everything still leaves sessionStorage, which goes only origin by origin. So the origins are noted as they come.
const NOTE_ORIGINS = `(() => {
  const origins = (window.drivewrightOrigins = new Map());
  Services.obs.addObserver(({ documentStoragePrincipal: principal }) => {
    if (principal?.isContentPrincipal) origins.set(principal.origin, principal);
  }, 'window-global-created');
  return typeof Services.sessionStorage.clearStoragesForOrigin === 'function';
})()`;

const CLEAR = `(async () => {
  const failed = await new Promise((done) => Services.clearData.deleteData(Ci.nsIClearDataService.CLEAR_ALL, done));
  for (const principal of window.drivewrightOrigins.values()) Services.sessionStorage.clearStoragesForOrigin(principal);
  window.drivewrightOrigins.clear();
  return failed === 0;
})()`;

/** One command for each script, where classic WebDriver needs three. */
async function overBidi(bidi: Bidi): Promise<Run> {
  const scope = { maxDepth: 0, 'moz:scope': 'chrome' };
  const { contexts } = await bidi.send<{ contexts: { context: string }[] }>('browsingContext.getTree', scope);
  return async (expression) => {
    const params = { expression, target: { context: contexts[0]?.context }, awaitPromise: true };
    return (await bidi.send<{ result?: { value: unknown } }>('script.evaluate', params)).result?.value;
  };
}

function overClassic(session: Session): Run {
  return async (expression) => {
    await session.send('POST', '/moz/context', { context: 'chrome' });
    return session
      .send('POST', '/execute/sync', { script: `return ${expression}`, args: [] })
      .finally(() => session.send('POST', '/moz/context', { context: 'content' }));
  };
}

/** Both ways need system access, which on a Grid is the operator's to give. */
export async function setUpWipe(session: Session): Promise<Wipe | undefined> {
  const viaBidi = session.bidi && (await overBidi(session.bidi).catch(() => undefined));
  for (const run of [viaBidi, overClassic(session)]) {
    if (run && (await run(NOTE_ORIGINS).catch(() => false)) === true) return async () => (await run(CLEAR)) === true;
  }
  return undefined;
}
