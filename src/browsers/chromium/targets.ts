// Maps DevTools' targets to BiDi's frames and user contexts.
import type { Bidi } from '../../protocol/bidi/socket';
import { DEFAULT_USER_CONTEXT } from '../../protocol/connection';
import type { DevToolsEvent } from './devtools';

export interface TargetInfo {
  targetId: string;
  type: string;
  url: string;
  browserContextId?: string;
  parentFrameId?: string;
  canAccessOpener: boolean;
}

declare module '../../protocol/bidi/messages' {
  interface BidiEvents {
    'goog:cdp.Target.attachedToTarget': DevToolsEvent<{
      sessionId: string;
      targetInfo: TargetInfo;
      waitingForDebugger: boolean;
    }>;
  }
}

export const TARGET_ATTACHED = 'goog:cdp.Target.attachedToTarget';

/** A page's own worker counts as its frame. A service worker or a shared one belongs to a user context. */
export interface Sender {
  context?: string;
  workerOf?: string;
}

/** DevTools has an id for the default user context too, which BiDi does not list. */
async function userContextOf(bidi: Bidi, { browserContextId }: TargetInfo): Promise<string> {
  const { userContexts } = await bidi.send('browser.getUserContexts', {});
  return userContexts.find(({ userContext }) => userContext === browserContextId)?.userContext ?? DEFAULT_USER_CONTEXT;
}

export async function senderOf(bidi: Bidi, target: TargetInfo): Promise<Sender> {
  if (target.type === 'worker') return { context: target.parentFrameId };
  return target.type.endsWith('_worker') ? { workerOf: await userContextOf(bidi, target) } : {};
}
