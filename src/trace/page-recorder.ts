import { log } from '../base/log';
import type { CorePage } from '../core/page';
import { PageDocument } from '../core/engine/page-document';
import type { Point } from '../in-page/protocol';
import { markTarget, readAssets } from '../in-page/scripts/trace';
import type { Asset, SnapshotReply } from '../in-page/snapshot/types';
import { AssetStore } from './asset-store';
import { DocumentMirror } from './document-mirror';
import type { Body, PageSnapshot } from './recording';
import { LARGEST_BODY } from './request-log';
import { notePasswords } from './typed-passwords';

export interface AssetSink {
  /** Whether a pending request will deliver this asset. */
  expects(url: string): boolean;
  add(url: string, body: Body): void;
}

export interface Capture {
  /** Each document is added to it as its snapshot arrives. */
  snapshot: PageSnapshot;
  done: Promise<void>;
}

const MARKING_MS = 1000;

let pages = 0;

function decode({ dataUrl }: Asset): Body {
  const comma = dataUrl.indexOf(',');
  return {
    type: dataUrl.slice('data:'.length, comma).replace(/;base64$/, ''),
    bytes: Buffer.from(dataUrl.slice(comma + 1), 'base64'),
  };
}

export class PageRecorder {
  readonly number = ++pages;
  /** The viewport at the last snapshot. */
  viewport?: SnapshotReply['viewport'];
  private readonly top: PageDocument;
  private mirror = new DocumentMirror();
  /** The documents of the last snapshot. */
  private documents: PageDocument[] = [];
  private readonly wanted = new Map<string, PageDocument>();
  private copying: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly page: CorePage,
    private readonly assets: AssetSink,
  ) {
    this.top = PageDocument.top(page);
  }

  /** Makes the next snapshot a full one, since a new recording needs the whole document and its assets. */
  resetSnapshots(): void {
    this.mirror = new DocumentMirror();
  }

  capture(call?: number): Capture {
    const snapshot: PageSnapshot = [];
    if (this.page.scope.isClosed) return { snapshot, done: Promise.resolve() };
    const onReply = ({ assets, passwords, viewport }: SnapshotReply, source: PageDocument): void => {
      if (source === this.top) [this.viewport, this.documents] = [viewport, []];
      this.documents.push(source);
      notePasswords(passwords);
      for (const url of assets) this.wanted.set(url, source);
      void this.collectAssets();
    };
    return { snapshot, done: this.mirror.capture(this.top, { call, into: snapshot, onReply }) };
  }

  async caughtUp(): Promise<void> {
    if (!this.page.scope.isClosed) await this.mirror.caughtUp();
  }

  /** Marks Selenium's element as a call's target. Resolves to its centre if it is in the top document. */
  async mark(call: number, element: string): Promise<Point | undefined> {
    const search = async (): Promise<Point | undefined> => {
      for (const document of this.documents) {
        const answer = await document
          .run(markTarget, call, [element])
          .catch(log.trace.dropped('the element is in another frame'));
        if (answer?.value) return document === this.top ? answer.value : undefined;
      }
      return undefined;
    };
    if (await this.top.hasDialog()) return undefined;
    const searching = search();
    return (await this.top.answers(searching, MARKING_MS)) ? searching : undefined;
  }

  /** Copies from the page the assets that no request has delivered. */
  collectAssets(): Promise<unknown> {
    const missing = new Map<PageDocument, string[]>();
    for (const [url, source] of this.wanted) {
      if (this.assets.expects(url)) continue;
      this.wanted.delete(url);
      // Use the stored copy only with network events, since without them we could not tell that it is out of date.
      const stored = source.hasNetworkEvents ? this.page.browser.part(AssetStore).get(url) : undefined;
      if (stored) this.assets.add(url, stored);
      else missing.set(source, [...(missing.get(source) ?? []), url]);
    }
    const copies = [...missing].map(([source, urls]) =>
      this.copy(source, urls).catch(log.trace.dropped('a snapshot can do without a picture')),
    );
    return (this.copying = Promise.all([this.copying, ...copies]).then(() => undefined));
  }

  private async copy(source: PageDocument, urls: string[]): Promise<void> {
    const { value } = await source.run(readAssets, { urls, mayFetch: !source.hasNetworkEvents });
    for (const asset of value) {
      const body = decode(asset);
      if (body.bytes.length <= LARGEST_BODY) this.assets.add(asset.url, body);
    }
  }
}
