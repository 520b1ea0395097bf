// A tab's history as far as the recording knows it, which tells Back from Forward.
import type { Arrival } from '../../in-page/recorder/types';

export class TabHistory {
  private urls: string[] = [];
  private index = -1;

  /** For a traversal, returns how far it went. That is undefined if the address is not one of the known entries. */
  arrive(url: string, how: Arrival): number | undefined {
    if (how === 'traverse') {
      const deltas = this.urls.flatMap((known, at) => (known === url && at !== this.index ? at - this.index : []));
      const [delta] = deltas.sort((a, b) => Math.abs(a) - Math.abs(b) || a - b);
      this.index += delta ?? 0;
      if (delta) return delta;
    }
    if (how === 'push' || how === 'traverse' || this.index < 0) this.urls = [...this.urls.slice(0, ++this.index), url];
    else this.urls[this.index] = url;
    return undefined;
  }
}
