// The parts of Playwright's API that Drivewright lacks. Each fails with its name and what to use instead.
import { UnsupportedError } from '../errors';
import { BrowserContext } from './context';
import { Locator } from './locator';
import { messageClasses, unsupportedInMessages } from './network/unsupported';
import { Page } from './page';

const HANDLES = 'Use a locator, `evaluate`, or `locator.webElement()`.';
const FRAMES = 'Use `page.frameLocator()` or `locator.contentFrame()`.';
const TOOLS = 'Use `npx drivewright repl` to try locators.';
const HAR = 'Use `route` with `route.fulfill`.';
const SOCKETS = 'Point the application at a WebSocket server that the test starts.';
const WORKERS = 'Check what the worker does through the page.';
const CLOCK = 'Install a fake clock with `addInitScript`.';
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
    'backgroundPages()': WORKERS,
    'serviceWorkers()': WORKERS,
    'exposeBinding()': BINDINGS,
    clock: CLOCK,
    credentials: 'Use `driver.addVirtualAuthenticator()`.',
    debugger: TOOLS,
    tracing: 'Set the `trace` option.',
  },
};

export function refuseUnsupported(): void {
  const classes = { page: Page, locator: Locator, context: BrowserContext, ...messageClasses };
  for (const [owner, members] of Object.entries({ ...unsupported, ...unsupportedInMessages })) {
    const { prototype } = classes[owner as keyof typeof classes];
    for (const [member, alternative] of Object.entries(members)) {
      const refuse = (): never => {
        throw new UnsupportedError(`\`${owner}.${member}\``, alternative);
      };
      const name = member.replace('()', '');
      if (!(name in prototype))
        Object.defineProperty(prototype, name, name === member ? { get: refuse } : { value: refuse });
    }
  }
}
