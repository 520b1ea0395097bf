// Chromium's cookies in a session without BiDi.
import type { CookieJar } from '../../protocol/cookies';
import type { Transport } from '../../protocol/transport';
import { cdp } from './cdp';
import { devToolsCookies } from './cookies';

export const cdpCookies = (transport: Transport): CookieJar =>
  devToolsCookies((method, params) => cdp(transport, method, params));
