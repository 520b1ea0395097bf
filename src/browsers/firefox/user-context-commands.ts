// Firefox runs classic cookie commands in the default user context. These run them in the test's own.
import { ProtocolError } from '../../protocol/classify-error';
import type { RawCommand } from '../../protocol/connection';
import { fromClassic, isSentTo, toClassic, type ClassicCookie, type CookieJar } from '../../protocol/cookies';
import type { Transport } from '../../protocol/transport';

export async function cookieCommand(
  transport: Transport,
  jar: CookieJar,
  { method, path, data }: RawCommand,
): Promise<unknown> {
  const url = new URL(await transport.send<string>('GET', '/url'));
  if (method === 'POST') {
    const given = data?.cookie as ClassicCookie;
    const domain = given.domain?.replace(/^\.?(?=.*\.[a-z])/i, '.') ?? url.hostname;
    if (!url.hostname || !`.${url.hostname}`.endsWith(domain.replace(/^\.?/, '.'))) {
      throw new ProtocolError('invalid cookie domain', `Cookies may only be set for the current domain (${url.host})`);
    }
    return jar.add([fromClassic({ ...given, domain })]);
  }
  const name = decodeURIComponent(path.slice('/cookie/'.length));
  const cookies = (await jar.list()).filter((cookie) => isSentTo(cookie, url) && (!name || cookie.name === name));
  if (method === 'DELETE') return jar.remove(cookies);
  if (name && !cookies.length) throw new ProtocolError('no such cookie', name);
  return name ? cookies.map(toClassic)[0] : cookies.map(toClassic);
}
