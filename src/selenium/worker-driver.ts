// The `driver` fixture: a real WebDriver whose commands always go to the worker's current session.
import * as chrome from 'selenium-webdriver/chrome';
import * as edge from 'selenium-webdriver/edge';
import * as firefox from 'selenium-webdriver/firefox';
import { Capabilities, Session as SeleniumSession, WebDriver } from 'selenium-webdriver';
import { Executor, Response } from 'selenium-webdriver/http';
import type { Session } from '../launch/session';
import type { RawCommand } from '../protocol/connection';
import type { HttpReply } from '../protocol/http-client';
import { replyWith } from '../protocol/transport';
import { startBidiRelay } from './bidi-relay';
import type { DriverHost } from './driver-host';
import { reportAsSteps } from './driver-steps';
import { confineSockets } from './driver-sockets';
import { confineWaits } from './driver-waits';

function describe({ id, capabilities }: Session, webSocketUrl?: string): SeleniumSession {
  return new SeleniumSession(id, new Capabilities({ ...capabilities, ...(webSocketUrl && { webSocketUrl }) }));
}

async function answer(host: DriverHost, { method, path, data }: RawCommand): Promise<HttpReply> {
  if (path !== '/session') return host.send({ method, path: path.replace(/^\/session\/[^/]+/, ''), data });
  // Answer Selenium's New Session with the running session. It has to send one to set up a browser's extra commands.
  const { session } = await host.browsers.acquire();
  return replyWith({ sessionId: session.id, capabilities: session.capabilities });
}

export async function createWorkerDriver(host: DriverHost): Promise<WebDriver> {
  const { session } = await host.browsers.acquire();
  const send = async (request: unknown): Promise<Response> => {
    const { status, body } = await answer(host, request as RawCommand);
    return new Response(status, {}, body);
  };
  const executor = new Executor({ send });
  // Newer bindings read this symbol before they pass the browser a local path, such as an extension's.
  const { localDriverService } = require('selenium-webdriver/lib/symbols') as { localDriverService?: symbol };
  if (localDriverService)
    Object.defineProperty(executor, localDriverService, { get: () => host.browsers.current?.session.isLocal });
  const { browserName } = session.requested;
  const vendor = { chrome, MicrosoftEdge: edge, firefox }[browserName as string];
  const driver: WebDriver = vendor
    ? vendor.Driver.createSession(new Capabilities(), executor as never)
    : new WebDriver(describe(session), executor);
  await driver.getSession();

  // The driver outlives sessions, so its session and capabilities are looked up each time, and not cached.
  let relay: Promise<string> | undefined;
  driver.getSession = async () => {
    const { session: current } = await host.browsers.acquire();
    return describe(current, current.bidi && (await (relay ??= startBidiRelay(host))));
  };
  driver.getCapabilities = async () => (await driver.getSession()).getCapabilities();
  driver.quit = () => host.quit();
  reportAsSteps(driver, host);
  confineSockets(driver, host);
  confineWaits(driver, host.pending);
  await host.forgetEarlierTests();
  return driver;
}
