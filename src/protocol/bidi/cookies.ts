import type { Network as Wire, Storage } from 'webdriver-bidi-protocol';
import { fromClassic, toClassic, type Cookie, type CookieJar } from '../cookies';
import { toBuffer } from './network-data';
import type { Bidi } from './socket';

const fromBidi = (cookie: Wire.Cookie): Cookie => fromClassic({ ...cookie, value: toBuffer(cookie.value).toString() });

export class BidiCookies implements CookieJar {
  constructor(
    protected readonly bidi: Bidi,
    private readonly userContext: string,
  ) {}

  list(): Promise<Cookie[]> {
    return this.listFor();
  }

  async add(cookies: Cookie[]): Promise<void> {
    await Promise.all(cookies.map((cookie) => this.set(cookie)));
  }

  async remove(cookies: Cookie[]): Promise<void> {
    const unset = ({ name, domain, path, partitionKey }: Cookie): Promise<unknown> =>
      this.bidi.send('storage.deleteCookies', {
        filter: { name, domain, path },
        partition: this.partition(partitionKey),
      });
    await Promise.all(cookies.map(unset));
  }

  protected async listFor(sourceOrigin?: string): Promise<Cookie[]> {
    return (await this.bidi.send('storage.getCookies', { partition: this.partition(sourceOrigin) })).cookies.map(
      fromBidi,
    );
  }

  /** `own` overrides fields of the cookie, for a browser that needs other values. */
  protected async set(given: Cookie, own?: Partial<Storage.PartialCookie>): Promise<void> {
    const cookie = {
      ...toClassic(given),
      domain: given.domain,
      value: { type: 'string', value: given.value } as const,
      sameSite: given.sameSite.toLowerCase() as Wire.SameSite,
      ...own,
    };
    await this.bidi.send('storage.setCookie', { cookie, partition: this.partition(given.partitionKey) });
  }

  private partition(sourceOrigin?: string): Storage.PartitionDescriptor {
    return { type: 'storageKey', userContext: this.userContext, sourceOrigin };
  }
}
