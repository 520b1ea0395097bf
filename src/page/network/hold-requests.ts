// Has the browser hold each request until the test lets it go.
import type { Tabs } from '../tabs';
import { ChromiumPauses } from './chromium-pauses';
import type { Exchange } from './exchange';
import { Held } from './held';
import type { NetworkEvent } from './protocol';

type Dispatch = (held: Held, exchange: Exchange | undefined, isFirst: boolean) => Promise<void>;

export function holdRequests(tabs: Tabs, dispatch: Dispatch): Promise<unknown> {
  const { session } = tabs;
  const bidi = session.requireBidi('route()');
  const waiting = new Set<Held>();
  const pauses = session.kind.engine === 'chromium' ? new ChromiumPauses(tabs) : undefined;
  tabs.traffic.onHeld = ({ request, intercepts = [] }, exchange, isFirst) => {
    const headers = pauses?.claim(request.request);
    // Storage is read in a tab that the test does not see, under an intercept of its own.
    if (!exchange && intercepts.length > 1) return;
    const held = new Held(session, request.request);
    waiting.add(held);
    void (async () => {
      request.headers = (await headers) ?? request.headers;
      await dispatch(held, exchange, isFirst);
      waiting.delete(held);
    })();
  };
  const adding = bidi.send<object>('network.addIntercept', { phases: ['beforeRequestSent'] });

  // What no handler has answered must not reach the real server.
  tabs.onEnd(async () => {
    const stop = bidi.on<NetworkEvent>('network.beforeRequestSent', ({ isBlocked, request }) => {
      if (isBlocked) void new Held(session, request.request).fail();
    });
    try {
      await Promise.all([...waiting].map((held) => held.fail()));
      await bidi.send('network.removeIntercept', await adding);
    } finally {
      stop();
    }
  });
  return Promise.all([adding, pauses?.flowing]);
}
