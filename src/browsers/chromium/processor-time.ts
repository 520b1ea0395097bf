import type { Transport } from '../../protocol/transport';
import { BrowserSocket } from './browser-socket';

/** The processor time of the browser's processes, in seconds. It bypasses the driver, which may be backed up. */
export async function processorTime(transport: Transport): Promise<number> {
  const socket = await BrowserSocket.of(transport);
  const { processInfo } = await socket.send<{ processInfo: { cpuTime: number }[] }>('SystemInfo.getProcessInfo');
  return processInfo.reduce((total, { cpuTime }) => total + cpuTime, 0);
}
