// A tab without an opener sends its first request before BiDi has set the tab up, and BiDi reports nothing until that
// request ends. No route could handle it. So it is aborted before it leaves, and repeated once BiDi is ready.
import { setTimeout as delay } from 'node:timers/promises';
import { withoutFragment } from '../../base/parse-url';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import { headerValue } from '../../protocol/headers';
import { devtools } from './devtools';
import type { DevToolsRequest } from './devtools-request';

const SET_UP_MS = 10_000;
const POLL_MS = 5;

export class PopupRestarts {
  private readonly dropped = new Set<string>();
  private readonly firstRequests = new Map<string | null, DevToolsRequest>();

  constructor(
    private readonly bidi: Bidi,
    private readonly tree: FrameTree,
  ) {}

  /** Whether this is an aborted first request, whose events are hidden from the test. */
  wasDropped(id: string): boolean {
    return this.dropped.has(id);
  }

  /** The form's POST that this request repeats, if any. `Page.navigate` sends a GET, which has to be changed. */
  postRepeatedBy(frame: string | null, url: string): DevToolsRequest | undefined {
    const first = this.firstRequests.get(frame);
    return first?.method === 'POST' && first.url === withoutFragment(url) ? first : undefined;
  }

  /** Resolves to whether BiDi has announced the tab in time. */
  async announced(tab: string, limit: number): Promise<boolean> {
    for (const end = performance.now() + limit; !this.tree.get(tab) && performance.now() < end;) await delay(POLL_MS);
    return !!this.tree.get(tab);
  }

  async restart(tab: string, request: DevToolsRequest): Promise<void> {
    this.dropped.add(request.id);
    this.firstRequests.set(tab, request);
    try {
      await request.fail('aborted');
      await this.announced(tab, SET_UP_MS);
      const referrer = headerValue(request.headers, 'referer') ?? undefined;
      const params = {
        url: request.url + request.fragment,
        referrer,
        referrerPolicy: 'unsafeUrl',
        transitionType: 'link',
      };
      await devtools(this.bidi, 'Page.navigate', params, tab);
    } finally {
      this.firstRequests.delete(tab);
    }
  }
}
