// Starts a driver on loopback, with one temporary folder for it and its browser.
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { connect, createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { folderError, lowSpaceWarning, makeTempFolder, requireWritable } from '../base/folders';
import { log } from '../base/log';
import { notice } from '../base/notice';
import { platform } from '../base/platform';
import { SessionError } from '../errors';
import type { Binaries, BrowserKind } from '../browsers/kind';
import { startProcessTree } from './process-tree';
import type { SessionSettings } from '../browsers/settings';
import { startDisplay } from './virtual-display';

export interface DriverInfo {
  readonly url: string;
  readonly pid: number;
  /** Holds the profile, downloads and the browser's temporary files. */
  readonly folder: string;
}

export interface DriverProcess extends DriverInfo {
  /** Resolves to the exit code or signal, as text, when the driver exits. */
  readonly exited: Promise<string>;
  /** The last 16,000 characters that the driver and the browser have printed. */
  output(): string;
  listening(): Promise<void>;
  end(): Promise<void>;
}

const OUTPUT_KEPT = 16_000;

/** Returns the port `wanted`, and rejects if it is taken. Without `wanted`, the system chooses a free one. */
export async function freePort(wanted = 0): Promise<number> {
  const server = createServer().listen(wanted, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function accepts(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

export function describeDriver(kind: BrowserKind, driver: Omit<DriverProcess, 'listening'>): DriverProcess {
  let ending: string | undefined;
  void driver.exited.then((how) => (ending = how));
  return {
    ...driver,
    async listening() {
      while (!(await accepts(Number(new URL(driver.url).port)))) {
        if (ending) throw new Error(`${kind.driverName} exited with ${ending}`);
        await delay(5);
      }
    },
  };
}

/** `onOutput` is called with the latest output each time the driver prints something. */
export async function startDriver(
  kind: BrowserKind,
  binaries: Binaries,
  settings: SessionSettings,
  env: NodeJS.ProcessEnv,
  onOutput?: (output: string) => void,
): Promise<DriverProcess> {
  const port = await freePort();
  const root = kind.tempRoot?.(binaries) ?? tmpdir();
  requireWritable('temporary', root);
  const lowSpace = lowSpaceWarning(root);
  if (lowSpace) notice(lowSpace, 'low space');
  const display = kind.needsDisplay && (settings.headless ?? true) ? await startDisplay() : undefined;
  const folder = makeTempFolder('drivewright-', root);
  try {
    mkdirSync(join(folder, 'downloads'));
  } catch (error) {
    display?.end();
    platform.removeFolder(folder);
    throw folderError('temporary', root, error as Error);
  }
  const { child, end: endTree } = startProcessTree({
    path: binaries.driverPath,
    args: kind.driverArgs(port, folder),
    env: { ...env, ...display?.env, ...settings.launchOptions?.env, ...platform.tempVariables(folder) },
    folder,
  });
  if (child.pid === undefined) {
    const [error] = (await once(child, 'error')) as [Error];
    display?.end();
    platform.removeFolder(folder);
    throw new SessionError(`Cannot start ${kind.label}: ${binaries.driverPath} does not run (${error.message}).`);
  }
  log.launch(`started ${binaries.driverPath} (pid ${child.pid}) on port ${port}, in ${folder}`);

  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data: Buffer) => {
      output = (output + data.toString()).slice(-OUTPUT_KEPT);
      onOutput?.(output.trim());
    });
  }
  const exited = once(child, 'exit').then(([code, signal]) => (signal ? `signal ${signal}` : `code ${code}`));

  return describeDriver(kind, {
    url: `http://127.0.0.1:${port}`,
    pid: child.pid,
    folder,
    exited,
    output: () => output.trim(),
    end: () => endTree().then(() => display?.end()),
  });
}
