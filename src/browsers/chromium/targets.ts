// DevTools' tabs and workers, in BiDi's terms.
import type { Bidi } from '../../protocol/bidi/socket';
import { DEFAULT_USER_CONTEXT } from '../../protocol/connection';

export interface TargetInfo {
  targetId: string;
  type: string;
  url: string;
  browserContextId?: string;
  parentFrameId?: string;
  canAccessOpener: boolean;
}

/** A page's own worker counts as its frame. A service worker or a shared one belongs to a user context. */
export interface Sender {
  context?: string;
  workerOf?: string;
}

/** DevTools have an id for the default one too, which BiDi does not use. */
async function userContextOf(bidi: Bidi, { browserContextId }: TargetInfo): Promise<string> {
  const { userContexts } = await bidi.send('browser.getUserContexts', {});
  return userContexts.find(({ userContext }) => userContext === browserContextId)?.userContext ?? DEFAULT_USER_CONTEXT;
}

export async function senderOf(bidi: Bidi, target: TargetInfo): Promise<Sender> {
  if (target.type === 'worker') return { context: target.parentFrameId };
  return target.type.endsWith('_worker') ? { workerOf: await userContextOf(bidi, target) } : {};
}
