// DevTools commands and events through the BiDi socket. They run concurrently, and do not switch `driver`'s tab.
import type { Bidi } from '../../protocol/bidi/socket';
import { DEFAULT_USER_CONTEXT } from '../../protocol/connection';

export interface DevToolsEvent<Params> {
  params: Params;
  session: string;
}

declare module '../../protocol/bidi/messages' {
  interface BidiCommands {
    'goog:cdp.getSession': { params: { context: string }; returnType: { session: string } };
    'goog:cdp.sendCommand': {
      params: { method: string; params?: object; session?: string };
      returnType: { result: unknown };
    };
  }
}

/** Sends a command to a tab or, without `tab`, to the browser. */
export async function devtools<T = unknown>(bidi: Bidi, method: string, params: object, tab?: string): Promise<T> {
  const target = tab ? await bidi.send('goog:cdp.getSession', { context: tab }) : {};
  return (await bidi.send('goog:cdp.sendCommand', { method, params, ...target })).result as T;
}

/** The parameter that points a browser-wide command at one user context. */
export function inUserContext(userContext = DEFAULT_USER_CONTEXT): { browserContextId?: string } {
  return userContext === DEFAULT_USER_CONTEXT ? {} : { browserContextId: userContext };
}
