// Playwright's `proxy` option as a WebDriver capability.
import { parseUrl } from '../base/parse-url';
import { DrivewrightError } from '../errors';
import type { Capabilities } from './settings';

export interface ProxySettings {
  /** Such as `http://proxy.example:3128` or `socks5://proxy.example:1080`. Without a scheme it is HTTP. */
  server: string;
  /** Domains that are reached directly, separated by commas. */
  bypass?: string;
  username?: string;
  password?: string;
}

export const bypassed = ({ bypass = '' }: ProxySettings): string[] => bypass.split(/[\s,]+/).filter(Boolean);

export function proxyCapability(proxy: ProxySettings): Capabilities {
  const { server } = proxy;
  const url = parseUrl(/^\w+:\/\//.test(server) ? server : `http://${server}`);
  if (!url?.hostname || url.username || !['http:', 'socks4:', 'socks5:'].includes(url.protocol)) {
    throw new DrivewrightError(
      '`proxy.server` must be an http://, socks4:// or socks5:// address. Credentials go in `username` and `password`.',
    );
  }
  const isHttp = url.protocol === 'http:';
  const host = `${url.hostname}:${url.port || (isHttp ? 80 : 1080)}`;
  return {
    proxyType: 'manual',
    ...(proxy.bypass && { noProxy: bypassed(proxy) }),
    ...(isHttp ? { httpProxy: host, sslProxy: host } : { socksProxy: host, socksVersion: Number(url.protocol.at(-2)) }),
  };
}
