// Repeats a form's POST into a new tab. `Page.navigate` sends a GET, so method and body are set as it is released.
import { DrivewrightError } from '../../errors';
import { headerValue, type Header } from '../../protocol/headers';
import { MissingBody, type Overrides } from '../../protocol/network';
import type { BrowserSocket } from './browser-socket';
import { DevToolsRequest, type Pause } from './devtools-request';

const OF_FORM = /^(content-type|origin)$/i;

export class RepeatedPost extends DevToolsRequest {
  readonly method = 'POST';
  readonly headers: Header[];

  constructor(
    socket: BrowserSocket,
    pause: Pause,
    private readonly original: DevToolsRequest,
  ) {
    super(socket, pause);
    const own = new DevToolsRequest(socket, pause).headers;
    this.headers = [...own, ...original.headers.filter(({ name }) => OF_FORM.test(name) && !headerValue(own, name))];
  }

  get hasBody(): boolean {
    return this.original.hasBody;
  }

  readBody(): Promise<Buffer | null> {
    return this.original.readBody();
  }

  async resume({ url, method = this.method, headers = this.headers, postData }: Overrides = {}): Promise<void> {
    try {
      await super.resume({ url, method, headers, postData: postData ?? (await this.readBody()) ?? undefined });
    } catch (error) {
      if (!(error instanceof MissingBody)) throw error;
      await this.fail();
      throw new DrivewrightError(`The form for ${this.url} cannot pass a route into a new tab: ${error.message}`);
    }
  }
}
