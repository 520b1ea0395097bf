// Records a context's requests, and writes them as a HAR file when it closes.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { dirname, relative, resolve } from 'node:path';
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { requireOneOf } from '../../base/options';
import { DrivewrightError } from '../../errors';
import { headerValue, type Header } from '../../protocol/headers';
import type { CoreContext } from '../context';
import type { Exchange } from '../network/exchange';
import { readBody } from '../network/read-body';
import { Traffic } from '../network/traffic';
import type { CorePage } from '../page';
import { urlMatcher } from '../network/url-match';
import { harEntry } from './entry';
import { isZip, prepareHar, writeHar, type HarBody } from './har-file';

export interface RecordHarOptions {
  /** A name that ends in `.zip` gives an archive. */
  path: string;
  /** Where bodies go: nowhere, into the HAR, or into files of their own. An archive attaches them by default. */
  content?: 'omit' | 'embed' | 'attach';
  omitContent?: boolean;
  /** `minimal` keeps only what a replay needs. */
  mode?: 'full' | 'minimal';
  urlFilter?: string | RegExp;
  /** The folder for attached bodies, in place of the HAR's own. */
  resourcesDir?: string;
}

/** How long the end of a test waits for bodies that are on their way. */
const LAST_BODIES_MS = 3000;

/** The file extension for a type: its subtype if that is one, as for `text/html`, and otherwise the shortest. */
function extensionOf(mimeType: string): string {
  const { mimes } = require('mrmime') as { mimes: Record<string, string> };
  const type = mimeType.replace(/;.*/, '').trim();
  const known = Object.keys(mimes).filter((extension) => mimes[extension] === type);
  return (
    known.find((extension) => type.endsWith(`/${extension}`)) ?? known.sort((a, b) => a.length - b.length)[0] ?? 'dat'
  );
}

export class HarRecorder {
  private readonly path: string;
  private readonly content: NonNullable<RecordHarOptions['content']>;
  private readonly exchanges: Exchange[] = [];
  private readonly bodies = new Map<Exchange, Buffer>();
  private readonly reading: Promise<unknown>[] = [];
  private readonly attached = new Map<string, Buffer>();

  constructor(
    private readonly context: CoreContext,
    private readonly options: RecordHarOptions,
  ) {
    if (typeof options.path !== 'string' || !options.path)
      throw new DrivewrightError('A HAR recording needs a `path`.');
    this.path = resolve(options.path);
    this.content = options.content ?? (options.omitContent ? 'omit' : isZip(this.path) ? 'attach' : 'embed');
    if (options.resourcesDir && isZip(this.path))
      throw new DrivewrightError('A zip holds its bodies, so it takes no `resourcesDir`.');
    if (options.resourcesDir) prepareHar(resolve(options.resourcesDir, 'body'));
    requireOneOf('content', this.content, ['omit', 'embed', 'attach']);
    requireOneOf('mode', options.mode ?? 'full', ['full', 'minimal']);
  }

  /** Records one page or, without one, all. Returns a function that writes the file before the context closes. */
  async start(page?: CorePage): Promise<() => Promise<void>> {
    const { context } = this;
    prepareHar(this.path);
    const traffic = context.part(Traffic);
    const matches = urlMatcher(this.options.urlFilter ?? '', context.options.baseURL);
    const stopRequests = traffic.request.on(page, (exchange) => matches(exchange.url) && this.exchanges.push(exchange));
    const stopResponses = traffic.response.on(page, (exchange) => {
      if (!matches(exchange.url) || this.content === 'omit' || exchange.isRedirect) return;
      const keeping = readBody(exchange).then((body) => this.bodies.set(exchange, body));
      this.reading.push(keeping.catch(log.api.dropped('the entry is recorded without its body')));
    });
    context.beforePageCloses.add(() => this.catchUp());
    const finish = async (): Promise<void> => {
      context.beforeClose.delete(finish);
      await this.save().finally(() => [stopRequests, stopResponses].forEach((stop) => stop()));
    };
    context.beforeClose.add(finish);
    await traffic.collect();
    return finish;
  }

  private async catchUp(): Promise<void> {
    // Make one round trip, since its reply arrives after all network events that were already sent.
    await this.context.connection.probe()?.catch(log.api.dropped('what has been recorded can still be written'));
    await within(LAST_BODIES_MS, Promise.all(this.reading), () => undefined);
  }

  private async save(): Promise<void> {
    const { context } = this;
    await this.catchUp();
    const isFull = this.options.mode !== 'minimal';
    const stored = (bytes: Buffer | null | undefined, headers: Header[]): HarBody =>
      this.store(bytes, headerValue(headers, 'content-type') ?? 'x-unknown');
    const entries = this.exchanges.map((exchange) => {
      const postData = exchange.postData ? stored(exchange.postData, exchange.requestHeaders) : undefined;
      return harEntry(
        exchange,
        { postData, content: stored(this.bodies.get(exchange), exchange.responseHeaders) },
        isFull,
      );
    });
    const firsts = this.exchanges.filter((one, at, all) => all.findIndex(({ page }) => page === one.page) === at);
    const pages = firsts.map(({ page, startedAt }) => ({
      startedDateTime: new Date(startedAt).toISOString(),
      id: page.id,
      title: page.url,
      pageTimings: { onContentLoad: -1, onLoad: -1 },
    }));
    const { browserName, browserVersion } = context.browser.session.capabilities;
    const { version } = require('../../../../package.json') as { version: string };
    const about = {
      creator: { name: 'Drivewright', version },
      browser: { name: browserName, version: browserVersion },
    };
    writeHar(this.path, { version: '1.2', ...about, ...(isFull && { pages }), entries }, this.attached);
  }

  private store(bytes: Buffer | null | undefined, mimeType: string): HarBody {
    const about = { size: bytes?.length ?? -1, mimeType };
    if (!bytes?.length || this.content === 'omit') return about;
    if (this.content === 'embed')
      return isUtf8(bytes)
        ? { ...about, text: bytes.toString() }
        : { ...about, text: bytes.toString('base64'), encoding: 'base64' };
    const { resourcesDir = dirname(this.path) } = this.options;
    const file = resolve(resourcesDir, `${createHash('sha1').update(bytes).digest('hex')}.${extensionOf(mimeType)}`);
    const name = relative(dirname(this.path), file).replaceAll('\\', '/');
    this.attached.set(name, bytes);
    return { ...about, _file: name };
  }
}
