import type { Transport } from '../../protocol/transport';
import { BrowserSocket } from './browser-socket';

/** What the browser's processes have used, in seconds. The question goes past the driver, which may be far behind. */
export async function processorTime(transport: Transport): Promise<number> {
  const socket = await BrowserSocket.of(transport);
  const { processInfo } = await socket.send<{ processInfo: { cpuTime: number }[] }>('SystemInfo.getProcessInfo');
  return processInfo.reduce((total, { cpuTime }) => total + cpuTime, 0);
}
