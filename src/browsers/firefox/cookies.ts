// Firefox's cookies over BiDi, with their partitions and with values beyond ASCII.
import type { EventEmitter } from 'node:events';
import type { Network as Wire } from 'webdriver-bidi-protocol';
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { parseUrl } from '../../base/parse-url';
import { correctCookie } from '../../in-page/scripts/firefox/network';
import { BidiCookies } from '../../protocol/bidi/cookies';
import type { Bidi } from '../../protocol/bidi/socket';
import type { ConnectionEvents } from '../../protocol/connection';
import { hasCrossSiteAncestor, identityOf, isOfPartitionSite, type Cookie } from '../../protocol/cookies';
import { listWithPartitions } from './cookie-partitions';
import { overBidi } from './privileged';

/** The origins, without ports, whose partitions may hold cookies. */
export class TopLevelOrigins extends Set<string> {
  static of(events: EventEmitter<ConnectionEvents>, isTab: (frame: string) => boolean): TopLevelOrigins {
    const origins = new TopLevelOrigins();
    events.on('navigated', (frame, url) => isTab(frame) && origins.note(url));
    return origins;
  }

  note(address: string): void {
    const url = parseUrl(address);
    if (url?.protocol.startsWith('http')) this.add(`${url.protocol}//${url.hostname}`);
  }
}

export class FirefoxCookies extends BidiCookies {
  constructor(
    bidi: Bidi,
    userContext: string,
    private readonly tops: TopLevelOrigins,
  ) {
    super(bidi, userContext);
  }

  list(): Promise<Cookie[]> {
    return listWithPartitions((sourceOrigin) => this.listFor(sourceOrigin), this.tops);
  }

  /** Firefox also deletes cookies of the same name, domain and path in other partitions, so those are put back. */
  async remove(cookies: Cookie[]): Promise<void> {
    const nameOf = ({ name, domain, path }: Cookie): string => JSON.stringify([name, domain, path]);
    const [names, unwanted] = [new Set(cookies.map(nameOf)), new Set(cookies.map(identityOf))];
    const namesakes = (await this.list()).filter((each) => names.has(nameOf(each)) && !unwanted.has(identityOf(each)));
    await super.remove(cookies.map((cookie) => ({ ...cookie, partitionKey: undefined })));
    await this.add(namesakes);
  }

  protected async set(cookie: Cookie): Promise<void> {
    const { name, value, partitionKey, sameSite } = cookie;
    if (isOfPartitionSite(cookie) && hasCrossSiteAncestor(cookie))
      return notice(`Firefox cannot be given the cookie "${name}", which is for a site that is embedded in itself.`);
    if (partitionKey) this.tops.note(partitionKey);
    // Firefox sends an embedded site its cookies without `SameSite`. We report those as `Lax`, so undo that here.
    const own = sameSite === 'Lax' && hasCrossSiteAncestor(cookie) ? { sameSite: 'default' as Wire.SameSite } : {};
    await super.set(cookie, own);
    if (!/\P{ASCII}/u.test(value) || !(await this.isGarbled(cookie))) return;
    if (!/[^\0-\xff]/.test(value)) return super.set(cookie, { ...own, value: { type: 'base64', value: btoa(value) } });
    await overBidi(this.bidi)
      .then((run) => run(correctCookie, name, garbled(value), value))
      .catch((error: unknown) => {
        log.api.dropped('a notice follows')(error);
        notice(`Firefox garbles the cookie "${name}". Start geckodriver with \`--allow-system-access\`.`);
      });
  }

  private async isGarbled({ name, value }: Cookie): Promise<boolean> {
    return (await this.listFor()).some((stored) => stored.name === name && stored.value === garbled(value));
  }
}

/** What Firefox stores for a non-ASCII value, which it encodes as UTF-8 twice. */
const garbled = (value: string): string => Buffer.from(value).toString('latin1');
