// A driver that we start on loopback, with its browser and one temporary folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync } from 'node:fs';
import { connect, createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { BrowserKind } from './browsers/kind';
import { keepProcessTree } from './process-keeper';
import type { LaunchOptions } from './settings';

export interface DriverProcess {
  readonly url: string;
  readonly pid: number;
  /** Holds the profile, downloads and the browser's temporary files. */
  readonly folder: string;
  /** Resolves, with how it ended, when the driver exits. */
  readonly exited: Promise<string>;
  /** The end of what the driver and the browser have printed. */
  output(): string;
  /** Resolves once the driver accepts connections. */
  listening(): Promise<void>;
  end(): Promise<void>;
}

const OUTPUT_KEPT = 16_000;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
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

export async function startDriver(kind: BrowserKind, path: string, env: LaunchOptions['env']): Promise<DriverProcess> {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'drivewright-'));
  mkdirSync(join(folder, 'downloads'));
  // Its own process group lets us end the browser too, and keeps Ctrl-C from reaching it before the evidence is taken.
  const child = spawn(path, kind.driverArgs(port, folder), {
    detached: process.platform !== 'win32',
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, ...env, TMPDIR: folder, TEMP: folder, TMP: folder },
  });
  if (child.pid === undefined) throw ((await once(child, 'error')) as [Error])[0];
  const end = keepProcessTree(child.pid, folder);

  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data: Buffer) => (output = (output + data.toString()).slice(-OUTPUT_KEPT)));
  }
  let ending: string | undefined;
  const exited = once(child, 'exit').then(([code, signal]) => (ending = signal ? `signal ${signal}` : `code ${code}`));

  return {
    url: `http://127.0.0.1:${port}`,
    pid: child.pid,
    folder,
    exited,
    output: () => output.trim(),
    end,
    async listening() {
      while (!(await accepts(port))) {
        if (ending) throw new Error(`${kind.driverName} exited with ${ending}`);
        await delay(5);
      }
    },
  };
}
