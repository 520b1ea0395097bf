// Chooses the proxy for reaching a Grid from HTTPS_PROXY, HTTP_PROXY and NO_PROXY, by curl's rules. Node's libraries
// for this support neither address ranges nor bare domains.
import type { Agent, AgentOptions } from 'node:http';
import { BlockList, isIP } from 'node:net';
import type { PeerCertificate } from 'node:tls';
import { notice } from '../base/notice';
import { parseUrl } from '../base/parse-url';
import { isLoopback } from './cookies';

type Env = NodeJS.ProcessEnv;

export const isEncrypted = ({ protocol }: URL): boolean => protocol === 'https:' || protocol === 'wss:';
export const portOf = (url: URL): string => url.port || (isEncrypted(url) ? '443' : '80');

const withoutBrackets = (host: string): string => host.replace(/^\[|\]$/g, '');
const variable = (env: Env, name: string): string => (env[name.toLowerCase()] || env[name] || '').trim();

function isInRange(host: string, network: string, bits: number): boolean {
  const family = isIP(network);
  if (!family || isIP(host) !== family || bits > (family === 4 ? 32 : 128)) return false;
  const range = new BlockList();
  const type = family === 4 ? 'ipv4' : 'ipv6';
  range.addSubnet(network, bits, type);
  return range.check(host, type);
}

function covers(entry: string, target: URL): boolean {
  const host = withoutBrackets(target.hostname);
  const [, network, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (network) return isInRange(host, withoutBrackets(network), Number(bits));
  const [, name = entry, port] = /^(\[.+\]|[^:]+):(\d+)$/.exec(entry) ?? [];
  if (port && port !== portOf(target)) return false;
  const domain = withoutBrackets(name).replace(/^\*?\./, '');
  return domain === '*' || host === domain || host.endsWith(`.${domain}`);
}

export function proxyFor(target: URL, env: Env = process.env): URL | undefined {
  const name = [isEncrypted(target) ? 'HTTPS_PROXY' : 'HTTP_PROXY', 'ALL_PROXY'].find((each) => variable(env, each));
  const exceptions = variable(env, 'NO_PROXY')
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (!name || exceptions.some((entry) => covers(entry, target))) return undefined;
  const given = variable(env, name);
  const proxy = parseUrl(given.includes('://') ? given : `http://${given}`);
  // A proxy on another machine cannot reach this one's loopback.
  if (isLoopback(target.hostname) && !(proxy && isLoopback(proxy.hostname))) return undefined;
  if (proxy && /^https?:$/.test(proxy.protocol)) return proxy;
  notice(`${name} is not the address of an HTTP or HTTPS proxy, so ${target.host} is reached directly.`);
  return undefined;
}

/**
 * Plain HTTP is handed to the proxy. TLS and sockets go through a tunnel. The agents are ES modules, which Node 21 and
 * 22.0 to 22.11 cannot `require`.
 */
export async function proxyAgent(proxy: URL, target: URL, options: AgentOptions = {}): Promise<Agent> {
  if (target.protocol === 'http:') {
    const { HttpProxyAgent } = await import('http-proxy-agent');
    return new HttpProxyAgent(proxy, options);
  }
  const { HttpsProxyAgent } = await import('https-proxy-agent');
  const { checkServerIdentity } = require('node:tls') as typeof import('node:tls');
  const agent = new HttpsProxyAgent(proxy, options);
  const connect = agent.connect.bind(agent);
  // For an IP address, https-proxy-agent would check the certificate against the name "localhost".
  const check = {
    checkServerIdentity: (_name: string, certificate: PeerCertificate) =>
      checkServerIdentity(withoutBrackets(target.hostname), certificate),
  };
  agent.connect = (request, settings) => connect(request, { ...settings, ...check });
  return agent;
}
