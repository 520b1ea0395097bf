/** `URL.parse`, which Node 21 and 22.0 lack. */
export function parseUrl(address: string, base?: string): URL | null {
  return URL.canParse(address, base) ? new URL(address, base) : null;
}

export const withoutFragment = (url = ''): string => url.replace(/#.*/s, '');
