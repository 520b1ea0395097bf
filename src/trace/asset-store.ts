// The images, fonts and style sheets that this worker has seen. In a later test the browser may take them from its
// cache, and then has no body to give us.
import type { Body } from './recording';

const MOST_BYTES = 50_000_000;

const assets = new Map<string, Body>();
let bytes = 0;

function forget(url: string): void {
  bytes -= assets.get(url)?.bytes.length ?? 0;
  assets.delete(url);
}

export function storeAsset(url: string, body: Body): void {
  forget(url);
  assets.set(url, body);
  bytes += body.bytes.length;
  for (const oldest of assets.keys()) {
    if (bytes <= MOST_BYTES) break;
    forget(oldest);
  }
}

export const storedAsset = (url: string): Body | undefined => assets.get(url);
