// The `driver` fixture: a real WebDriver that always speaks to the worker's current session.
import { Capabilities, Session as SeleniumSession, type WebDriver } from 'selenium-webdriver';
import * as chrome from 'selenium-webdriver/chrome';
import * as edge from 'selenium-webdriver/edge';
import * as firefox from 'selenium-webdriver/firefox';
import { Executor, Response, type HttpClient } from 'selenium-webdriver/http';
import { WebDriver as PlainDriver } from 'selenium-webdriver';
import type { HttpReply } from './http-client';
import type { Session } from './session';
import type { SessionHost } from './session-host';
import type { RawCommand } from './wire/wire';

function describe({ id, capabilities }: Session): SeleniumSession {
  return new SeleniumSession(id, new Capabilities(capabilities));
}

async function answer(host: SessionHost, request: RawCommand): Promise<Response> {
  const session = await host.acquire();
  // The bindings' own New Session is answered with the running one; it is how they learn a browser's extra commands.
  if (request.path === '/session') {
    return new Response(
      200,
      {},
      JSON.stringify({ value: { sessionId: session.id, capabilities: session.capabilities } }),
    );
  }
  const path = request.path.replace(/^\/session\/[^/]+/, '');
  const command = { method: request.method, path, data: request.data };
  for (const hook of host.beforeDriverCommand) await hook(session, command);
  const send = (raw: RawCommand): Promise<HttpReply> => session.wire.raw(raw);
  const { status, body } = await (host.staleRecovery?.send(send, command) ?? send(command));
  return new Response(status, {}, body);
}

export async function createWorkerDriver(host: SessionHost): Promise<WebDriver> {
  const session = await host.acquire();
  const executor = new Executor({ send: (request) => answer(host, request as unknown as RawCommand) } as HttpClient);
  const { browserName } = session.requested;
  const vendor = { chrome, MicrosoftEdge: edge, firefox }[browserName as string];
  const driver: WebDriver = vendor
    ? vendor.Driver.createSession(new Capabilities(), executor as never)
    : new PlainDriver(describe(session), executor);
  await driver.getSession();

  // The object outlives any one session, so what the bindings would remember is asked afresh.
  driver.getSession = async () => describe(await host.acquire());
  driver.getCapabilities = async () => (await driver.getSession()).getCapabilities();
  driver.quit = async () => {
    const current = await host.acquire();
    current.lose('the test called driver.quit()');
    await current.end();
  };
  return driver;
}
