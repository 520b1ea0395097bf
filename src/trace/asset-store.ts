import type { Body } from './recording';

const MOST_BYTES = 50_000_000;

/** The images, fonts and style sheets that a browser has loaded. Later it uses its cache, and gives us no body. */
export class AssetStore {
  private readonly assets = new Map<string, Body>();
  private bytes = 0;

  get(url: string): Body | undefined {
    return this.assets.get(url);
  }

  add(url: string, body: Body): void {
    this.remove(url);
    this.assets.set(url, body);
    this.bytes += body.bytes.length;
    for (const oldest of this.assets.keys()) if (this.bytes > MOST_BYTES) this.remove(oldest);
  }

  private remove(url: string): void {
    this.bytes -= this.assets.get(url)?.bytes.length ?? 0;
    this.assets.delete(url);
  }
}
