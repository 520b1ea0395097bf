// The parts of Playwright's API that Drivewright lacks. Each fails with its name and what to use instead.
import { UnsupportedError } from '../errors';
import { ConsoleMessage } from './console/console-message';
import { BrowserContext } from './context';
import { FileChooser } from './file-chooser';
import { Locator } from './locator';
import { Request } from './network/request';
import { Response } from './network/response';
import { Page } from './page';

const HANDLES = 'Use a locator, `evaluate`, or `locator.webElement()`.';
const FRAMES = 'Use `page.frameLocator()` or `locator.contentFrame()`.';
const TOOLS = 'Use `npx drivewright repl` to try locators.';
const HAR = 'Use `route` with `route.fulfill`.';
const SOCKETS = 'Point the application at a WebSocket server that the test starts.';
const WORKERS = 'Check what the worker does through the page.';
const CLOCK = 'Install a fake clock with `addInitScript`.';
const LISTENER = 'Add a listener with `on` before the action.';
const REQUEST_FRAME = 'Use `url()`, or `isNavigationRequest()` on the request.';
const CONNECTION = 'Ask the server with `page.request`.';
const BINDINGS = 'Use `exposeFunction`.';

/** A name that ends in `()` is a method, and any other is a property. */
export const unsupported = {
  page: {
    'evaluateHandle()': HANDLES,
    'getByRef()': HANDLES,
    'frame()': FRAMES,
    'frames()': FRAMES,
    'mainFrame()': FRAMES,
    'pause()': TOOLS,
    'pickLocator()': TOOLS,
    'cancelPickLocator()': TOOLS,
    'hideHighlight()': TOOLS,
    'routeFromHAR()': HAR,
    'routeWebSocket()': SOCKETS,
    'workers()': WORKERS,
    'exposeBinding()': BINDINGS,
    'ariaSnapshotJSON()': 'Use `ariaSnapshot()`.',
    'consoleMessages()': LISTENER,
    'clearConsoleMessages()': LISTENER,
    'pageErrors()': LISTENER,
    'clearPageErrors()': LISTENER,
    'requests()': LISTENER,
    'prependListener()': LISTENER,
    'pdf()': 'Use `driver.printPage()`.',
    'requestGC()': 'On Chrome, use `driver.sendDevToolsCommand()`.',
    'tap()': 'Use `click()`, or touch actions on `driver`.',
    'video()': 'Set the `video` option; the recording is attached to the test.',
    clock: CLOCK,
    coverage: 'Instrument the application, and read its counters with `evaluate`.',
    localStorage: 'Use `evaluate`.',
    sessionStorage: 'Use `evaluate`.',
    screencast: 'Set the `video` option; the recording is attached to the test.',
    touchscreen: 'Use `page.mouse`, or touch actions on `driver`.',
    webmcp: 'Use `evaluate`.',
  },
  locator: {
    'elementHandle()': HANDLES,
    'elementHandles()': HANDLES,
    'evaluateHandle()': HANDLES,
    'highlight()': TOOLS,
    'hideHighlight()': TOOLS,
    'normalize()': TOOLS,
    'ariaSnapshotJSON()': 'Use `ariaSnapshot()`.',
    'drop()': 'Use `dragTo()` or `setInputFiles()`.',
    'tap()': 'Use `click()`, or touch actions on `driver`.',
  },
  context: {
    'browser()': 'Use `driver.getCapabilities()` for its name and version.',
    'newCDPSession()': 'On Chrome, use `driver.sendDevToolsCommand()`.',
    'routeFromHAR()': HAR,
    'routeWebSocket()': SOCKETS,
    'prependListener()': LISTENER,
    'setHTTPCredentials()': 'Set the `httpCredentials` option.',
    'setStorageState()': 'Set the `storageState` option, or use `addCookies`.',
    'backgroundPages()': WORKERS,
    'serviceWorkers()': WORKERS,
    'exposeBinding()': BINDINGS,
    clock: CLOCK,
    credentials: 'Use `driver.addVirtualAuthenticator()`.',
    debugger: TOOLS,
    tracing: 'Set the `trace` option.',
  },
  request: {
    'frame()': REQUEST_FRAME,
    'serviceWorker()': WORKERS,
    'sizes()': 'Use `postDataBuffer()` and `response.body()`.',
  },
  response: {
    'frame()': REQUEST_FRAME,
    'fromServiceWorker()': WORKERS,
    'securityDetails()': CONNECTION,
    'serverAddr()': CONNECTION,
  },
  fileChooser: { 'element()': 'Use `setFiles()`, or a locator for the input.' },
  consoleMessage: { 'worker()': WORKERS },
};

export function refuseUnsupported(): void {
  const classes = {
    page: Page,
    locator: Locator,
    context: BrowserContext,
    request: Request,
    response: Response,
    fileChooser: FileChooser,
    consoleMessage: ConsoleMessage,
  };
  for (const [owner, members] of Object.entries(unsupported)) {
    const { prototype } = classes[owner as keyof typeof classes];
    for (const [member, alternative] of Object.entries(members)) {
      const refuse = (): never => {
        throw new UnsupportedError(`\`${owner}.${member}\``, alternative);
      };
      const name = member.replace('()', '');
      Object.defineProperty(prototype, name, name === member ? { get: refuse } : { value: refuse });
    }
  }
}
