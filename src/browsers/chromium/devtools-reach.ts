// Classifies DevTools commands by what they can change, which decides what a reset has to do afterwards.

const READS = /^\w+\.(get|capture|describe|print|query|search|resolve|enable$|disable$)/;

/** What these domains change ends with the session or the tab, or is cleared with the storage. */
const TAB_DOMAINS = new Set(
  `Accessibility Animation Audits CacheStorage Console CSS Debugger DeviceAccess DeviceOrientation DOM DOMDebugger
  DOMSnapshot DOMStorage Emulation EventBreakpoints Fetch HeapProfiler IndexedDB Input Inspector IO LayerTree Log Media
  Network Overlay Page Performance PerformanceTimeline Profiler Runtime Tracing WebAudio WebAuthn`.split(/\s+/),
);
const ALSO_TAB =
  /^(Storage\.(clear|setCookies|track|untrack)|ServiceWorker\.(stop|start|unregister|update|skip)|Browser\.(grantPermissions|setPermission|resetPermissions)|Target\.(setDiscoverTargets|activateTarget))/;
/** The user context remembers a password that is given through these commands. */
const IN_CONTEXT = ['Fetch.continueWithAuth', 'Network.continueInterceptedRequest'];
const NOT_TAB = ['Page.setDownloadBehavior', 'Page.setRPHRegistrationMode', 'Page.setSPCTransactionMode'];

/** A command that is not known here counts as changing the whole browser. */
export function reachOf(method: string): 'nothing' | 'tab' | 'context' | 'browser' {
  if (READS.test(method)) return 'nothing';
  if (IN_CONTEXT.includes(method)) return 'context';
  const staysInTab = TAB_DOMAINS.has(method.split('.')[0] ?? '') || ALSO_TAB.test(method);
  return staysInTab && !NOT_TAB.includes(method) ? 'tab' : 'browser';
}
