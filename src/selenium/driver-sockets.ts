// Selenium's bindings keep their sockets and handlers for as long as the driver lives. Ours outlives tests and
// sessions, so they have to be dropped between tests.
import { WebDriver, type Capabilities } from 'selenium-webdriver';
import { log } from '../base/log';
import type { DriverHost } from './driver-host';

type Members = Record<string, unknown>;
type Method = (this: WebDriver, ...args: unknown[]) => unknown;

/**
 * These keep their handlers in a private field, which nothing can empty. So they are called on a second `WebDriver` for
 * the same session, which is replaced after each test.
 */
export const KEEP_HANDLERS = ['script', 'network'];

/** The bindings close their sockets only in `quit()`, so that is called with its Delete Session command disabled. */
async function closeSockets(driver: WebDriver): Promise<void> {
  const members = driver as unknown as Members;
  const { session_: session } = members;
  const own = Object.getOwnPropertyDescriptor(driver, 'execute');
  members.execute = () => Promise.resolve();
  const quitting = WebDriver.prototype.quit.call(driver);
  if (own) Object.defineProperty(driver, 'execute', own);
  else delete members.execute;
  // `quit()` replaces `session_` with a rejected promise. Ignore that write, since the session continues.
  const set = (spoilt: Promise<unknown>): unknown => spoilt.catch(log.reset.dropped('the session goes on'));
  Object.defineProperty(driver, 'session_', { get: () => session, set, configurable: true });
  await quitting.catch(log.reset.dropped('a socket that cannot be closed ends with its session'));
  for (const name of Object.keys(driver)) if (/^_(bidi|cdp)/.test(name)) delete members[name];
}

/** Selenium's DevTools socket goes straight to the browser, so a reset cannot know or undo what it did. */
function guardDevTools(driver: WebDriver, host: DriverHost): void {
  const connect = (driver.createCDPConnection as Method).bind(driver);
  driver.createCDPConnection = async (target: string): Promise<unknown> => {
    const browser = await host.browsers.acquire();
    const scope = host.socketScope(browser);
    const capabilities: Capabilities = await driver.getCapabilities();
    const address: unknown = capabilities.get('se:cdp');
    // Only the `getCapabilities()` call inside `createCDPConnection` gets the Grid's credentials.
    if (typeof address === 'string') capabilities.set('se:cdp', browser.session.http.withCredentials(address));
    const ask = driver.getCapabilities.bind(driver);
    driver.getCapabilities = () => Promise.resolve(capabilities);
    const connecting = connect(target);
    driver.getCapabilities = ask;
    const connection = await connecting;
    scope.cannotUndo("a reset cannot undo what went through Selenium's DevTools connection");
    return connection;
  };
}

export function confineSockets(driver: WebDriver, host: DriverHost): void {
  let twin: WebDriver | undefined;
  const createTwin = (): WebDriver =>
    Object.assign(new WebDriver(driver.getSession(), driver.getExecutor()), {
      getCapabilities: () => driver.getCapabilities(),
      getBidi: () => (driver as unknown as { getBidi(): unknown }).getBidi(),
    });
  for (const name of KEEP_HANDLERS) {
    const method = (driver as unknown as Members)[name] as Method;
    (driver as unknown as Members)[name] = () => method.call((twin ??= createTwin()));
  }
  guardDevTools(driver, host);
  host.onSocketsClosed = () => {
    const drivers = twin ? [driver, twin] : [driver];
    twin = undefined;
    return Promise.all(drivers.map(closeSockets));
  };
}
