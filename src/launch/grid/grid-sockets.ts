// A Grid in a container or behind a proxy advertises socket addresses that only it can reach, or that are not encrypted.
import type { WebSocket } from 'ws';
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { redact } from '../../base/secrets';
import { openSocket } from '../../protocol/open-socket';
import type { NewSession } from '../capabilities';
import { splitCredentials, type HttpClient } from '../../protocol/http-client';
import type { Capabilities } from '../../browsers/settings';

/** Rewrites an advertised socket address to go through the Grid's own address, where that is possible. */
function throughGrid(http: HttpClient, advertised: URL): URL | undefined {
  const origin = http.url.origin.replace(/^http/, 'ws');
  const seleniums = /\/session\/[^/]+\/se\/\w+$/.exec(advertised.pathname)?.[0];
  if (seleniums)
    return new URL(origin + http.url.pathname.replace(/(\/wd\/hub)?\/?$/, '') + seleniums + advertised.search);
  // A server behind a TLS gateway advertises ws://, because it does not know about the gateway.
  return http.isWeaker(advertised) ? new URL(origin + advertised.pathname + advertised.search) : undefined;
}

/** The addresses to try. None is unencrypted if the Grid is encrypted, and none takes a secret to another server. */
export function socketAddresses(http: HttpClient, advertised: string): string[] {
  if (!URL.canParse(advertised)) return [];
  const { address: own } = splitCredentials(advertised);
  const isSafe = (url: URL): boolean => http.isTrusted(url) || (!http.isWeaker(url) && redact(url.href) === url.href);
  return [...new Set([throughGrid(http, own), own].flatMap((url) => (url && isSafe(url) ? url.href : [])))];
}

/** A Grid copies its own credentials into the addresses that it returns. */
function withoutCredentials(capabilities: Capabilities): Capabilities {
  return JSON.parse(JSON.stringify(capabilities).replace(/("(?:ws|http)s?:\/\/)[^/"?#]*@/g, '$1')) as Capabilities;
}

/** Opens the BiDi socket, or goes on without BiDi if no address works. A vendor's advertised address is tried first. */
export async function connectThroughGrid(
  http: HttpClient,
  granted: NewSession,
  { isVendor }: { isVendor: boolean },
): Promise<{ socket?: WebSocket; capabilities: Capabilities }> {
  const addressesOf = (advertised: string): string[] => {
    const addresses = socketAddresses(http, advertised);
    return isVendor ? addresses.reverse() : addresses;
  };
  const { webSocketUrl, 'se:cdp': cdp, ...capabilities } = withoutCredentials(granted.capabilities);
  const [cdpAddress] = typeof cdp === 'string' ? addressesOf(cdp) : [];
  if (cdpAddress) capabilities['se:cdp'] = cdpAddress;
  if (typeof webSocketUrl !== 'string') return { capabilities };

  let cause = '';
  for (const address of addressesOf(webSocketUrl)) {
    try {
      const socket = await openSocket(http.withCredentials(address), { remote: true });
      return { socket, capabilities: { ...capabilities, webSocketUrl: address } };
    } catch (error) {
      log.launch.dropped(`the session can do without ${address}`)(error);
      cause ||= (error as Error).message;
    }
  }
  cause ||= 'its address would take a secret to another server';
  notice(`The Grid at ${http.url.href} passes no BiDi (${cause}). Going on with classic WebDriver alone.`);
  return { capabilities };
}
