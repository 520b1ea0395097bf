// Detects crashed tabs through DevTools. BiDi has no event for a crash, and never answers commands for such a tab.
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import type { Transport } from '../../protocol/transport';
import type { DevToolsEvent } from './devtools';

declare module '../../protocol/bidi/messages' {
  interface BidiEvents {
    'goog:cdp.Inspector.targetCrashed': DevToolsEvent<object>;
  }
}

const CRASHED = 'goog:cdp.Inspector.targetCrashed';
const CLOSING_MS = 500;

export async function watchForCrashes(transport: Transport, bidi: Bidi, tree: FrameTree): Promise<void> {
  // Chromium also reports a crash when a worker stops or a tab closes. It is real only if the target is still there.
  const check = async (session: string): Promise<void> => {
    await delay(CLOSING_MS);
    const { result } = await bidi.send('goog:cdp.sendCommand', { method: 'Target.getTargetInfo', params: {}, session });
    if (tree.get((result as { targetInfo: { targetId: string } }).targetInfo.targetId)) transport.lose('tab crashed');
  };
  bidi.on(CRASHED, ({ session }) => check(session).catch(log.protocol.dropped('what has closed has not crashed')));
  await bidi
    .send('session.subscribe', { events: [CRASHED] })
    .catch(log.launch.dropped('the watchdog notices a crash too'));
}
