import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import { DrivewrightError, UnsupportedError } from '../../errors';
import type { DevToolsChannel } from '../../protocol/devtools-channel';
import type { CoreBrowser } from '../browser';
import type { CoreContext } from '../context';
import { CoreFrame } from '../frame';
import { CorePage } from '../page';

/** Without `frame`, the session is with the browser. It is detached when `scope` closes. */
export async function openDevTools(
  browser: CoreBrowser,
  scope: Scope,
  frame?: string,
  what = 'A CDP session',
): Promise<DevToolsChannel> {
  scope.signal.throwIfAborted();
  if (!browser.connection.openDevTools) {
    throw new UnsupportedError(
      `${what} in ${browser.session.label}`,
      "Only Chrome and Edge speak CDP, so skip the test where `browserName !== 'chromium'`.",
    );
  }
  const channel = await browser.connection.openDevTools(frame);
  scope.add(() => channel.detach());
  return channel;
}

export async function openDevToolsFor(context: CoreContext, target: unknown, what?: string): Promise<DevToolsChannel> {
  const frame = target instanceof CorePage ? target.mainFrame : target;
  if (!(frame instanceof CoreFrame)) throw new DrivewrightError('context.newCDPSession: expected a Page or a Frame');
  const opening = openDevTools(frame.page.browser, frame.page.scope, frame.id, what);
  if (frame === frame.page.mainFrame || !context.connection.openDevTools) return opening;
  return opening.catch((error: unknown) => {
    log.api.dropped('only a frame in a process of its own is a target')(error);
    throw new DrivewrightError(
      "context.newCDPSession: this frame has no CDP session of its own. It is a part of its parent's.",
    );
  });
}
