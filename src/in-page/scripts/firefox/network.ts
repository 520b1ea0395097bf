// What Firefox knows about requests and cookies, and does not tell BiDi. Runs in Firefox's own window.
import {
  allTabs,
  ChannelWrapper,
  ChromeUtils,
  Ci,
  containerOf,
  Cr,
  create,
  once,
  Services,
  type Channel,
} from '../../gecko';

type Server = { ipAddress: string; port: number; security: Channel['securityInfo'] };
type Edges = [head: number[], tail: number[]];

const EDGES_KEPT = 1000;
const PROTOCOLS = ['SSL 3', 'TLS 1', 'TLS 1.1', 'TLS 1.2', 'TLS 1.3'];

const servers = (): Map<string, Server> => once('servers', () => new Map<string, Server>());
const unanswered = (): Set<Channel> => once('unanswered', () => new Set<Channel>());
const edges = (): Map<string, Edges> => once('edges', () => new Map<string, Edges>());

/** The two marks are put into a request's `initiatorType`, which BiDi reports. Each call replaces the last one's observers. */
export function watchChannels(byWorker: string, answeredByWorker: string): void {
  const removals = once<(() => void)[]>('observers', () => []);
  for (const remove of removals.splice(0)) remove();
  const observe = (topic: string, listener: (channel: Channel) => unknown): void => {
    const observer = (subject: unknown): unknown => subject instanceof Ci.nsIHttpChannel && listener(subject);
    Services.obs.addObserver(observer, topic);
    removals.push(() => Services.obs.removeObserver(observer, topic));
  };
  const { TYPE_BEACON, TYPE_CSP_REPORT, TYPE_FETCH, TYPE_PING } = Ci.nsIContentPolicy;
  observe('http-on-opening-request', (channel) => {
    const { loadInfo } = channel;
    if (!loadInfo.loadingPrincipal?.scheme?.startsWith('http')) return;
    const type = loadInfo.externalContentPolicyType;
    if ([TYPE_BEACON, TYPE_CSP_REPORT, TYPE_FETCH, TYPE_PING].includes(type)) unanswered().add(channel);
    if (type !== TYPE_FETCH || loadInfo.browsingContextID || loadInfo.associatedBrowsingContextID) return;
    // BiDi ignores a request that has no tab, so that of a service worker is given a tab of its user context.
    const tab = allTabs().find(
      (each) => each.originAttributes.userContextId === loadInfo.originAttributes.userContextId,
    );
    if (!tab) return;
    loadInfo.associatedBrowsingContextID = tab.id;
    channel.QueryInterface(Ci.nsITimedChannel).initiatorType = byWorker;
  });
  observe('http-on-stop-request', (channel) => unanswered().delete(channel));
  observe('service-worker-synthesized-response', (channel) => {
    channel.QueryInterface(Ci.nsITimedChannel).initiatorType += answeredByWorker;
  });
  observe('http-on-examine-response', (channel) => {
    const { remoteAddress: ipAddress, remotePort: port } = channel.QueryInterface(Ci.nsIHttpChannelInternal);
    servers().set(channel.URI.prePath, { ipAddress, port, security: channel.securityInfo });
  });
}

/** Describes the latest connection to an origin. */
export function serverOf(origin: string): Record<'address' | 'security', object | null> {
  const { security, ipAddress, port } = servers().get(origin) ?? {};
  const certificate = security?.serverCert;
  const address = ipAddress ? { ipAddress, port } : null;
  if (!certificate) return { address, security: null };
  const { issuerCommonName: issuer, commonName: subjectName, validity } = certificate;
  const [validFrom, validTo] = [validity.notBefore / 1e6, validity.notAfter / 1e6];
  return {
    address,
    security: { issuer, protocol: PROTOCOLS[security.protocolVersion], subjectName, validFrom, validTo },
  };
}

/** Cancels the fetches and beacons of a user context. */
export function cancelOpenRequests(userContext: string): void {
  const container = containerOf(userContext);
  for (const channel of unanswered())
    if (channel.loadInfo.originAttributes.userContextId === container) channel.cancel(Cr.NS_BINDING_ABORTED);
  unanswered().clear();
}

/** Firefox reads a binary response as UTF-8 where it can, which loses bytes. With a charset that does not exist, it cannot. */
export function keepResponseBytes(): void {
  type Utils = { decodeResponseChunks: (chunks: unknown, options: { encoding?: string; charset?: string }) => unknown };
  once('responseBytes', () => {
    const url = 'resource://devtools/shared/network-observer/NetworkUtils.sys.mjs';
    const { NetworkUtils } = ChromeUtils.importESModule<{ NetworkUtils: Utils }>(url);
    const decode = NetworkUtils.decodeResponseChunks;
    NetworkUtils.decodeResponseChunks = (chunks, options) =>
      decode(chunks, options.encoding === 'base64' ? { ...options, charset: 'none' } : options);
  });
}

function noteEdges(channel: Channel): void {
  const stream = channel instanceof Ci.nsIUploadChannel && channel.uploadStream;
  if (!(stream instanceof Ci.nsISeekableStream) || stream.tell() || !stream.available()) return;
  const size = stream.available();
  const count = Math.min(size, 3);
  const reader = create('binaryinputstream', Ci.nsIBinaryInputStream);
  reader.setInputStream(stream);
  try {
    const head = reader.readByteArray(count);
    stream.seek(Ci.nsISeekableStream.NS_SEEK_SET, size - count);
    edges().set(String(ChannelWrapper.get(channel).id), [head, reader.readByteArray(count)]);
  } finally {
    stream.seek(Ci.nsISeekableStream.NS_SEEK_SET, 0);
  }
  if (edges().size > EDGES_KEPT) edges().delete(edges().keys().next().value as string);
}

/** From now on, notes the first and the last three bytes of each request's body. */
export function watchBodyEdges(): void {
  once('edgeObserver', () => Services.obs.addObserver(noteEdges, 'http-on-modify-request'));
}

/** BiDi's id for a request begins with that of its `ChannelWrapper`. */
export const bodyEdgesOf = (request: string): Edges | undefined => edges().get(request.split('-')[0] ?? '');

/**
 * Takes the Content Security Policy out of each response of a user context, or stops doing so. Firefox lacks BiDi's
 * command for this: https://github.com/w3c/webdriver-bidi/pull/1068
 */
export function dropCsp(userContext: string, isOn: boolean): void {
  const withoutCsp = once('withoutCsp', () => {
    const containers = new Set<number>();
    const drop = (channel: Channel): void => {
      if (!containers.has(channel.QueryInterface(Ci.nsIHttpChannel).loadInfo.originAttributes.userContextId)) return;
      for (const name of ['Content-Security-Policy', 'Content-Security-Policy-Report-Only'])
        channel.setResponseHeader(name, '', false);
    };
    for (const kind of ['', 'cached-', 'merged-']) Services.obs.addObserver(drop, `http-on-examine-${kind}response`);
    return containers;
  });
  withoutCsp[isOn ? 'add' : 'delete'](containerOf(userContext));
}

/** Gives the cookies that have the wrong value the right one. */
export function correctCookie(name: string, wrong: string, right: string): void {
  for (const cookie of Services.cookies.cookies) {
    if (cookie.name !== name || cookie.value !== wrong) continue;
    const { host, path, isSecure, isHttpOnly, isSession, expiry, originAttributes, sameSite, schemeMap } = cookie;
    const attributes = [isSecure, isHttpOnly, isSession, expiry, originAttributes, sameSite, schemeMap];
    Services.cookies.add(host, path, name, right, ...attributes, cookie.isPartitioned);
  }
}
