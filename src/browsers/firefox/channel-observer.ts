// What Firefox knows about requests and does not tell BiDi. It needs system access.
import { log } from '../../base/log';
import type { Bidi } from '../../protocol/bidi/socket';
import type { ServerInfo } from '../../protocol/network';
import { overBidi } from './wipe';

/** BiDi reports these marks as a request's `initiatorType`. */
export const BY_WORKER = 'service-worker';
export const ANSWERED_BY_WORKER = ' (service worker)';

// BiDi ignores a request that has no tab, so that of a service worker is lent one of its user context.
const OBSERVE = `(() => {
  window.drivewrightChannels?.stop();
  const { TYPE_BEACON, TYPE_CSP_REPORT, TYPE_FETCH, TYPE_PING } = Ci.nsIContentPolicy;
  const [servers, unanswered] = [new Map(), new Set()];
  const observers = [];
  const observe = (topic, hear) => {
    const observer = (subject) => subject instanceof Ci.nsIHttpChannel && hear(subject);
    observers.push([observer, topic]);
    Services.obs.addObserver(observer, topic);
  };
  observe('http-on-opening-request', (channel) => {
    const { loadInfo } = channel;
    if (!loadInfo.loadingPrincipal?.scheme?.startsWith('http')) return;
    const type = loadInfo.externalContentPolicyType;
    if ([TYPE_BEACON, TYPE_CSP_REPORT, TYPE_FETCH, TYPE_PING].includes(type)) unanswered.add(channel);
    if (type !== TYPE_FETCH || loadInfo.browsingContextID || loadInfo.associatedBrowsingContextID) return;
    const tabs = [...Services.wm.getEnumerator('navigator:browser')].flatMap(({ gBrowser }) => gBrowser.browsers);
    const own = tabs.find((tab) => tab.browsingContext?.originAttributes.userContextId === loadInfo.originAttributes.userContextId);
    if (!own) return;
    loadInfo.associatedBrowsingContextID = own.browsingContext.id;
    channel.QueryInterface(Ci.nsITimedChannel).initiatorType = '${BY_WORKER}';
  });
  observe('http-on-stop-request', (channel) => unanswered.delete(channel));
  observe('service-worker-synthesized-response', (channel) => {
    channel.QueryInterface(Ci.nsITimedChannel).initiatorType += '${ANSWERED_BY_WORKER}';
  });
  observe('http-on-examine-response', (channel) => {
    const { remoteAddress: ipAddress, remotePort: port } = channel.QueryInterface(Ci.nsIHttpChannelInternal);
    servers.set(channel.URI.prePath, { ipAddress, port, security: channel.securityInfo });
  });
  window.drivewrightChannels = {
    stop: () => observers.forEach((each) => Services.obs.removeObserver(...each)),
    serverOf(origin) {
      const { security, ...address } = servers.get(origin) ?? {};
      const certificate = security?.serverCert;
      return JSON.stringify({
        address: address.ipAddress ? address : null,
        security: certificate ? {
          issuer: certificate.issuerCommonName,
          protocol: ['SSL 3', 'TLS 1', 'TLS 1.1', 'TLS 1.2', 'TLS 1.3'][security.protocolVersion],
          subjectName: certificate.commonName,
          validFrom: certificate.validity.notBefore / 1e6,
          validTo: certificate.validity.notAfter / 1e6,
        } : null,
      });
    },
    cancelOpen(userContext) {
      const { UserContextManager } = ChromeUtils.importESModule('chrome://remote/content/shared/UserContextManager.sys.mjs');
      const id = UserContextManager.getInternalIdById(userContext);
      for (const channel of unanswered) if (channel.loadInfo.originAttributes.userContextId === id) channel.cancel(Cr.NS_BINDING_ABORTED);
      unanswered.clear();
    },
  };
  return true;
})()`;

// Firefox reads a binary body as UTF-8 where it can, which loses bytes. With a charset that does not exist, it cannot.
const KEEP_BYTES = `(() => {
  if (window.drivewrightKeepsBytes) return;
  window.drivewrightKeepsBytes = true;
  const { NetworkUtils } = ChromeUtils.importESModule('resource://devtools/shared/network-observer/NetworkUtils.sys.mjs');
  const { decodeResponseChunks } = NetworkUtils;
  NetworkUtils.decodeResponseChunks = (chunks, options) =>
    decodeResponseChunks(chunks, options.encoding === 'base64' ? { ...options, charset: 'none' } : options);
})()`;

export interface ChannelObserver {
  /** Of the latest connection to this origin. */
  serverOf(origin: string): Promise<ServerInfo>;
  /** Cancels the fetches and beacons of a user context. */
  cancelOpen(userContext: string): Promise<unknown>;
}

/** Call it after subscribing to requests, since the newest observer goes first. Gives nothing without system access. */
export async function observeChannels(bidi: Bidi): Promise<ChannelObserver | undefined> {
  const without = log.launch.dropped("a page's own requests need no system access");
  const run = await overBidi(bidi).catch(without);
  if (!run) return undefined;
  const [isObserving] = await Promise.all([OBSERVE, KEEP_BYTES].map((script) => run(script).catch(without)));
  if (isObserving !== true) return undefined;
  return {
    serverOf: async (origin) =>
      JSON.parse((await run(`window.drivewrightChannels.serverOf(${JSON.stringify(origin)})`)) as string) as ServerInfo,
    cancelOpen: (userContext) => run(`window.drivewrightChannels.cancelOpen(${JSON.stringify(userContext)})`),
  };
}
