// Finds the bytes of a request's body. Chromium's BiDi gives binary data as Base64 but labels it text, and chromedriver
// takes minutes over a body of many megabytes. So bodies are taken from the intercepts, and kept out of BiDi.
import { log } from '../../base/log';
import type { Bidi } from '../../protocol/bidi/socket';
import { LARGEST_BODY } from '../../protocol/network';
import type { ChosenFiles } from './chosen-files';
import type { Pause } from './devtools-request';
import { RequestBody, withGapsForFiles } from './request-body';
import { TARGET_ATTACHED } from './targets';

/** The first two repeat BiDi's own settings. `maxPostDataSize` keeps longer bodies out of the events. */
const NETWORK_SETTINGS = { enableDurableMessages: true, maxTotalBufferSize: 200_000_000, maxPostDataSize: 65_536 };
const BODIES_KEPT = 500;

export class RequestBodies {
  /** By the id of the request, oldest first. */
  private readonly seen = new Map<string, RequestBody>();
  private size = 0;

  constructor(
    private readonly bidi: Bidi,
    private readonly files: ChosenFiles,
  ) {}

  /** Limits the bodies in the events of these tabs, and of each tab, frame and worker that follows. */
  async keepOutOfEvents(tabs: string[]): Promise<void> {
    const { bidi } = this;
    const gone = log.protocol.dropped('what has closed sends nothing');
    // Do not await the reply, which a busy page would delay.
    const limit = (session: string): void =>
      void bidi
        .send('goog:cdp.sendCommand', { method: 'Network.enable', params: NETWORK_SETTINGS, session })
        .catch(gone);
    const limitTab = (context: string): Promise<void> =>
      bidi.send('goog:cdp.getSession', { context }).then(({ session }) => limit(session), gone);
    bidi.on('browsingContext.contextCreated', ({ context, parent }) => parent ?? limitTab(context));
    bidi.on(TARGET_ATTACHED, ({ params }) => limit(params.sessionId));
    await Promise.all(tabs.map(limitTab));
  }

  /** Keeps the body of a held request, if it has one. */
  note({ networkId, requestId, request }: Pause): RequestBody | undefined {
    if (!request.postDataEntries) return undefined;
    const parts = request.postDataEntries.map(({ bytes }) =>
      bytes === undefined ? undefined : Buffer.from(bytes, 'base64'),
    );
    const [id, body] = [networkId ?? requestId, new RequestBody(parts, this.files.all)];
    this.forget(id);
    for (const old of this.seen.keys()) {
      if (this.seen.size < BODIES_KEPT && this.size <= LARGEST_BODY) break;
      this.forget(old);
    }
    this.seen.set(id, body);
    this.size += body.size;
    return body;
  }

  of(id: string): RequestBody | undefined {
    return this.seen.get(id);
  }

  /** Asks the DevTools session that made a request, for one that no intercept has seen. `size` is its declared length. */
  async ask(requestId: string, session: string, size?: number): Promise<RequestBody> {
    const command = { method: 'Network.getRequestPostData', params: { requestId }, session };
    const { result } = await this.bidi.send('goog:cdp.sendCommand', command);
    const { postData, base64Encoded } = result as { postData: string; base64Encoded?: boolean };
    return this.reported(Buffer.from(postData, base64Encoded ? 'base64' : 'utf8'), size);
  }

  reported(bytes: Buffer, size?: number): RequestBody {
    return new RequestBody(bytes.length === size ? [bytes] : withGapsForFiles(bytes), this.files.all);
  }

  private forget(id: string): void {
    this.size -= this.seen.get(id)?.size ?? 0;
    this.seen.delete(id);
  }
}
