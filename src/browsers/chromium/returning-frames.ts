// An `<iframe>` gets a process of its own at another site, loses it at its parent's site, and gets one anew when it leaves
// again. Chromium's BiDi attaches to each frame only once, so the new process would wait for it, and never load its
// document. We have the driver forget the frame, and tell it of the process again.
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import type { BidiEvents } from '../../protocol/bidi/messages';
import type { Bidi } from '../../protocol/bidi/socket';
import type { Transport } from '../../protocol/transport';
import { BrowserSocket } from './browser-socket';
import { forgetTarget, injectMapperEvents } from './mapper';
import { TARGET_ATTACHED } from './targets';

type Attached = BidiEvents[typeof TARGET_ATTACHED];

async function attachAgain(transport: Transport, bidi: Bidi, { params, session: parent }: Attached): Promise<void> {
  const {
    sessionId,
    targetInfo: { targetId },
  } = params;
  const { session: known } = await bidi.send('goog:cdp.getSession', { context: targetId });
  if (known === sessionId) return;
  const socket = await BrowserSocket.of(transport).catch(log.protocol.dropped('the notice gives the cure'));
  if (!socket || !(await forgetTarget(socket, targetId)))
    return notice(
      `${transport.label}'s driver cannot follow an <iframe> that goes to another site a second time, so that frame ` +
        "does not load. Add '--disable-site-isolation-trials' to launchOptions.args.",
    );
  await injectMapperEvents(socket, parent, [['Target.attachedToTarget', params]]);
  const isAlive = await bidi
    .send('goog:cdp.sendCommand', { method: 'Target.getTargetInfo', session: sessionId })
    .catch(log.protocol.dropped('the process has ended meanwhile, which the driver has missed'));
  if (!isAlive) await injectMapperEvents(socket, parent, [['Target.detachedFromTarget', { sessionId, targetId }]]);
}

export function followReturningFrames(transport: Transport, bidi: Bidi): void {
  /** The latest DevTools session of each frame that has had one. */
  const sessions = new Map<string, string>();
  bidi.on(TARGET_ATTACHED, (event) => {
    const { sessionId, targetInfo, waitingForDebugger } = event.params;
    if (targetInfo.type !== 'iframe' || !waitingForDebugger) return;
    const earlier = sessions.get(targetInfo.targetId);
    sessions.set(targetInfo.targetId, sessionId);
    if (earlier && earlier !== sessionId)
      attachAgain(transport, bidi, event).catch(log.protocol.dropped('the frame has gone'));
  });
}
