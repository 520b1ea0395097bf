// Firefox reports a download's name on disk, which has a number added if another file there has that name. This takes the
// number off again, unless the server or the link asked for it.
import { unescape } from 'node:querystring';
import { parseUrl } from '../../base/parse-url';
import { reportDownloadLinks } from '../../in-page/scripts/download-links';
import { SANDBOX } from '../../protocol/bidi/sandbox';
import { BidiDownloads, cannotCancel } from '../../protocol/bidi/downloads';
import { toBuffer } from '../../protocol/bidi/network-data';
import type { Bidi } from '../../protocol/bidi/socket';

const CHANNEL = 'drivewright-download';
const URLS_KEPT = 200;

/** As in `list(1).csv` and `logs(2).tar.gz`, or in `bill-1.pdf` for what Firefox also opens. */
const NUMBERED = /^(.*?)(?:\(\d+\)|-\d+)(\.[a-z0-9]{1,3}\.(?:bz2|gz|lzma|xz|zst|z)|\.[^.]*)?$/is;

const numbersIn = (name: string): number => name.match(/\(\d+\)|-\d+/g)?.length ?? 0;

function nameIn(disposition: string): string | undefined {
  const encoded = /filename\*\s*=[^';]*'[^';]*'([^;]*)/i.exec(disposition)?.[1];
  const [, quoted, bare] = /filename\s*=\s*(?:"((?:\\.|[^"\\])*)|([^;]*))/i.exec(disposition) ?? [];
  const name = encoded ?? quoted ?? bare;
  return name && unescape(name);
}

/** `asked` is the name that the server, the link or the URL gave. Firefox may have changed its letters and its extension. */
export function withoutNumber(onDisk: string, asked: string, earlier: ReadonlySet<string>): string {
  const [, stem, extension = ''] = NUMBERED.exec(onDisk) ?? [];
  if (stem === undefined || numbersIn(onDisk) <= numbersIn(asked)) return onDisk;
  return asked.startsWith(stem) || earlier.has(stem + extension) ? stem + extension : onDisk;
}

export class FirefoxDownloads extends BidiDownloads {
  /** The file names that servers and links asked for, by URL. A server's takes precedence. */
  private readonly ofServers = new Map<string, string>();
  private readonly ofLinks = new Map<string, string>();
  private readonly earlier = new Set<string>();

  constructor(bidi: Bidi, label: string) {
    super(bidi, cannotCancel(label));
    bidi.on('network.responseStarted', ({ response: { url, headers } }) => {
      const header = headers.find(({ name }) => name.toLowerCase() === 'content-disposition');
      note(this.ofServers, url, header && nameIn(toBuffer(header.value).toString()));
    });
    bidi.on('script.message', ({ channel, data }) => {
      if (channel === CHANNEL && data.type === 'string')
        note(this.ofLinks, ...(JSON.parse(data.value) as [url: string, name: string]));
    });
  }

  open(): Promise<unknown> {
    return Promise.all([
      this.bidi.send('session.subscribe', { events: ['script.message'] }),
      this.bidi.send('script.addPreloadScript', {
        functionDeclaration: reportDownloadLinks.toString(),
        arguments: [{ type: 'channel', value: { channel: CHANNEL } }],
        sandbox: SANDBOX,
      }),
    ]);
  }

  protected nameFor(onDisk: string, url: string): string {
    const key = keyOf(url);
    const inUrl = /^https?:/.test(url) ? unescape(parseUrl(url)?.pathname.split('/').at(-1) ?? '') : '';
    // After a redirect, the download's URL is not the link's, so fall back to the name of the latest link.
    const [, ofLatestLink = ''] = [...this.ofLinks].at(-1) ?? [];
    const asked = this.ofServers.get(key) ?? this.ofLinks.get(key) ?? (ofLatestLink === onDisk ? onDisk : inUrl);
    const name = withoutNumber(onDisk, asked, this.earlier);
    this.earlier.add(name);
    return name;
  }
}

/** The URL is truncated, since a `data:` URL can be very long. */
const keyOf = (url: string): string => url.slice(0, 2000).replace(/#.*/s, '');

function note(names: Map<string, string>, url: string, name?: string): void {
  names.delete(keyOf(url));
  if (name) names.set(keyOf(url), name);
  if (names.size > URLS_KEPT) names.delete(names.keys().next().value as string);
}
