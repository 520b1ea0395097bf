// chromedriver and DevTools apply some commands to the default user context, whichever one the tab is in.
import { DEFAULT_USER_CONTEXT, type RawCommand } from '../../protocol/connection';

const TAKES_CONTEXT =
  /^(Browser\.(setPermission|grantPermissions|resetPermissions|setDownloadBehavior|cancelDownload)|Storage\.(get|set|clear)Cookies|Target\.createTarget)$/;

/** The parameters that aim a DevTools command at a user context, unless the user has named one. */
export function paramsFor(userContext: string, method: string, params: object = {}): object {
  if (userContext === DEFAULT_USER_CONTEXT || !TAKES_CONTEXT.test(method)) return params;
  return { browserContextId: userContext, ...params };
}

/** The DevTools command in a command of `driver`, if it holds one that needs aiming. */
export function devToolsCommandIn({ data }: RawCommand): { method: string; params?: object } | undefined {
  const method = data?.cmd;
  if (typeof method !== 'string' || !TAKES_CONTEXT.test(method)) return undefined;
  return { method, params: data?.params as object | undefined };
}
