import type { Transport } from '../../protocol/transport';

export const isEdge = ({ requested }: Transport): boolean => 'ms:edgeOptions' in requested;

export const isShell = ({ capabilities }: Transport): boolean => capabilities.browserName === 'chrome-headless-shell';

/** The name of the capability that holds this browser's options. */
export const optionsKey = (transport: Transport): string =>
  isEdge(transport) ? 'ms:edgeOptions' : 'goog:chromeOptions';

/** Sends a DevTools command over classic WebDriver, to the driver's current tab. */
export function cdp<T = unknown>(transport: Transport, cmd: string, params: object = {}): Promise<T> {
  return transport.send<T>('POST', `/${isEdge(transport) ? 'ms' : 'goog'}/cdp/execute`, { cmd, params });
}
