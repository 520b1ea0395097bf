// Clears Firefox from its privileged context.
import { unlessAborted } from '../../base/deadline';
import { log } from '../../base/log';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import type { Transport } from '../../protocol/transport';
import type { Wipe } from '../../protocol/wipe';
import type { SessionSettings } from '../settings';
import { runPrivileged } from './privileged';

type Run = (expression: string) => Promise<unknown>;

// Clearing everything still leaves sessionStorage, which goes only origin by origin. So the origins are noted as they come.
// The browser's own pages, such as its error page, have no such storage, and clearing it throws.
const NOTE_ORIGINS = `(() => {
  if (window.drivewrightOrigins) return typeof Services.sessionStorage.clearStoragesForOrigin === 'function';
  const origins = (window.drivewrightOrigins = new Map());
  Services.obs.addObserver(({ documentStoragePrincipal: principal }) => {
    if (['http', 'https', 'file'].some((scheme) => principal?.schemeIs(scheme))) origins.set(principal.origin, principal);
  }, 'window-global-created');
  return typeof Services.sessionStorage.clearStoragesForOrigin === 'function';
})()`;

const CLEAR = `(async () => {
  const failed = await new Promise((done) => Services.clearData.deleteData(Ci.nsIClearDataService.CLEAR_ALL, done));
  for (const principal of window.drivewrightOrigins.values()) Services.sessionStorage.clearStoragesForOrigin(principal);
  window.drivewrightOrigins.clear();
  return failed === 0;
})()`;

// A service worker finishes the event that it is handling, even when its registration or its container has gone. So its
// requests in a container that tests have left are cancelled from then on.
const SILENCE = `(userContext) => {
  const { UserContextManager } = ChromeUtils.importESModule('chrome://remote/content/shared/UserContextManager.sys.mjs');
  if (!window.drivewrightAbandoned) {
    window.drivewrightAbandoned = new Set();
    Services.obs.addObserver((channel) => {
      const { browsingContextID, loadingPrincipal, originAttributes } = channel.QueryInterface(Ci.nsIHttpChannel).loadInfo;
      const isOfWorker = !browsingContextID && loadingPrincipal?.scheme?.startsWith('http');
      if (isOfWorker && window.drivewrightAbandoned.has(originAttributes.userContextId))
        channel.cancel(Cr.NS_BINDING_ABORTED);
    }, 'http-on-modify-request');
  }
  window.drivewrightAbandoned.add(UserContextManager.getInternalIdById(userContext));
}`;

// Containers share the hosts that have asked for HTTPS only.
const CLEAR_HSTS = `new Promise((done) => Services.clearData.deleteData(Ci.nsIClearDataService.CLEAR_HSTS, done))`;

// A process that outlasts its pages is never idle enough to free them. It would grow by 3 MB a test, and slow down.
const COLLECT_GARBAGE = `['gc', 'cc', 'gc'].forEach((kind) => Services.obs.notifyObservers(null, 'child-' + kind + '-request'))`;
const RESETS_PER_COLLECTION = 40;

// A tab that keeps its process remembers where the pointer was, until the pointer leaves the window.
const LIFT_POINTER = `(() => {
  const { x, y } = gBrowser.selectedBrowser.getBoundingClientRect();
  for (const type of ['mousemove', 'mousecancel']) window.synthesizeMouseEvent?.(type, x + 20, y + 20);
})()`;

// A plain navigation moves the blank page to another process, and the next test's page back again. Each move rebuilds the tab.
// The page still gets an origin of its own that is equal to no other.
const LEAVE = `(() => {
  const { browsingContext, remoteType } = gBrowser.selectedBrowser;
  if (gBrowser.tabs.length > 1 || !remoteType?.startsWith('webIsolated=') || !window.synthesizeMouseEvent) return false;
  const triggeringPrincipal = Services.scriptSecurityManager.getSystemPrincipal();
  browsingContext.loadURI(Services.io.newURI('about:blank'), { triggeringPrincipal, remoteTypeOverride: remoteType });
  return true;
})()`;

// Without a graphics card, drawing the toolbars for each navigation takes a tenth of a short test's time, and so does the
// listener that keeps them up to date. It serves only the window's own buttons, menus and panels.
const HIDE_TOOLBARS = `(() => {
  gNavToolbox.style.display = 'none';
  gBrowser.removeProgressListener(XULBrowserWindow);
})()`;

// A link to another program, such as `mailto:`, would bring up a dialog that takes all of the tab's input.
const OPEN_NO_PROGRAMS = `void (ChromeUtils.importESModule('resource://gre/modules/ContentDispatchChooser.sys.mjs')
  .nsContentDispatchChooser.prototype.handleURI = async () => {})`;

async function leaveInProcess(transport: Transport, bidi: Bidi, run: Run, tab: string): Promise<boolean> {
  let stopListening = (): void => undefined;
  const loaded = new Promise<true>((resolve) => {
    stopListening = bidi.on('browsingContext.load', ({ context, url }) => {
      if (context === tab && url === 'about:blank') resolve(true);
    });
  });
  try {
    return (await run(LEAVE)) === true && (await unlessAborted(transport.lost, loaded));
  } finally {
    stopListening();
  }
}

/** One command for each script, where classic WebDriver needs three. A script that throws rejects. */
export async function overBidi(bidi: Bidi): Promise<Run> {
  const scope = { maxDepth: 0, 'moz:scope': 'chrome' };
  const { contexts } = await bidi.send('browsingContext.getTree', scope);
  return async (expression) => {
    const params = { expression, target: { context: contexts[0]?.context ?? '' }, awaitPromise: true };
    const reply = await bidi.send('script.evaluate', params);
    if (reply.type === 'exception') throw new ProtocolError('javascript error', reply.exceptionDetails.text);
    return 'value' in reply.result ? reply.result.value : undefined;
  };
}

/** Gives nothing where the session has no system access. */
export async function setUpWipe(transport: Transport, settings: SessionSettings): Promise<Wipe | undefined> {
  const { bidi } = transport;
  const viaBidi =
    bidi && (await overBidi(bidi).catch(log.launch.dropped('classic commands may reach the privileged context')));
  const viaClassic: Run = (expression) => runPrivileged(transport, `return ${expression}`);
  for (const run of [viaBidi, viaClassic]) {
    if (!run || (await run(NOTE_ORIGINS).catch(log.launch.dropped('there are other ways to reset'))) !== true) continue;
    await run(OPEN_NO_PROGRAMS).catch(log.launch.dropped('few pages link to a program'));
    if (settings.headless ?? true)
      await run(HIDE_TOOLBARS).catch(log.launch.dropped('hiding the toolbars only saves time'));
    const leave = bidi && run === viaBidi ? (tab: string) => leaveInProcess(transport, bidi, run, tab) : undefined;
    let resets = 0;
    const clear: Wipe['clear'] = async (_tab, released) => {
      // The driver's own commands must not arrive while it is in the privileged context.
      if (run === viaClassic) await released;
      const [isCleared] = await Promise.all([run(CLEAR), leave && released.then(() => run(LIFT_POINTER))]);
      if (++resets % RESETS_PER_COLLECTION === 0) await run(COLLECT_GARBAGE);
      return isCleared === true;
    };
    const abandon: Wipe['abandon'] = async (userContext, _tab, keepsOthers) => {
      await run(`(${SILENCE})(${JSON.stringify(userContext)})`);
      await run(keepsOthers ? CLEAR_HSTS : CLEAR);
    };
    return { leave, clear, abandon, clearsAll: true };
  }
  return undefined;
}
