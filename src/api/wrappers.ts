// Makes the public object for each piece of core's state. The classes are handed this, so none imports another at run time.
import type * as playwright from '@playwright/test';
import type { CoreClock } from '../core/clock/clock';
import type { CoreContext } from '../core/context';
import type { CoreDialog } from '../core/events/dialogs';
import type { CoreDownload } from '../core/events/downloads';
import type { CoreFrame } from '../core/frame';
import type { CoreHandle } from '../core/handles/handle';
import type { Contexts } from '../core/host/contexts';
import type { CoreLocator } from '../core/locators/locator';
import type { Exchange } from '../core/network/exchange';
import type { CoreRoute } from '../core/network/route';
import type { CorePage } from '../core/page';
import type { Recording } from '../core/capture/page-video';
import type { CoreSocketRoute } from '../core/sockets/socket-router';
import type { CoreSocket } from '../core/sockets/sockets';
import type { CoreWorker } from '../core/workers/dedicated-workers';
import type { FileDialog, LogEntry } from '../protocol/features';
import { Browser } from './browser';
import type { BrowserType } from './browser-type';
import { BrowserContext } from './browser-context';
import { Clock } from './clock';
import { ConsoleMessage } from './console-message';
import { link } from './core-of';
import { Dialog } from './dialog';
import { Download } from './download';
import { ElementHandle } from './element-handle';
import { FileChooser } from './file-chooser';
import { Frame } from './frame';
import { FrameLocator } from './frame-locator';
import { JSHandle, type HandleFor } from './js-handle';
import { Locator } from './locator';
import { Page } from './page';
import { Request } from './request';
import { Response } from './response';
import { Route } from './route';
import { Video } from './video';
import { WebSocket } from './web-socket';
import { WebSocketRoute } from './web-socket-route';
import { Worker } from './worker';

export interface Wrappers {
  /** The first call for a browser must give its `type`. */
  browser: (core: Contexts, type?: BrowserType) => Browser;
  clock: (core: CoreClock) => Clock;
  consoleMessage: (entry: LogEntry, page: CorePage) => ConsoleMessage;
  context: (core: CoreContext) => BrowserContext;
  dialog: (core: CoreDialog) => Dialog;
  download: (core: CoreDownload) => Download;
  element: (core: CoreHandle) => ElementHandle;
  fileChooser: (dialog: FileDialog, page: CorePage) => FileChooser;
  frame: (core: CoreFrame) => Frame;
  frameLocator: (core: CoreLocator, iframe?: Locator) => FrameLocator;
  handle: <T>(core: CoreHandle) => HandleFor<T>;
  locator: (core: CoreLocator) => Locator;
  page: (core: CorePage) => Page;
  request: (exchange: Exchange) => Request;
  response: (exchange: Exchange) => Response;
  route: (core: CoreRoute) => Route;
  socket: (core: CoreSocket) => WebSocket;
  socketRoute: (core: CoreSocketRoute) => WebSocketRoute;
  worker: (core: CoreWorker) => Worker;
  /** What `goto` returns without BiDi. The navigation works, and reading the response throws. */
  unknownResponse: (page: CorePage) => Response;
  video: (recording: Recording) => Video;
}

/** The same state always gives the same public object. */
function cached<Core extends object, Rest extends unknown[], T extends object>(
  make: (core: Core, ...rest: Rest) => T,
): (core: Core, ...rest: Rest) => T {
  const made = new WeakMap<Core, T>();
  return (core, ...rest) => {
    if (!made.has(core)) made.set(core, link(make(core, ...rest), core));
    return made.get(core) as T;
  };
}

export const wrap: Wrappers = {
  browser: cached((core: Contexts, type?: BrowserType) => new Browser(core, type as BrowserType, wrap)),
  clock: cached((core: CoreClock) => new Clock(core)),
  consoleMessage: cached((entry: LogEntry, page: CorePage) => new ConsoleMessage(wrap.page(page), entry, wrap)),
  context: cached((core: CoreContext) => new BrowserContext(core, wrap)),
  dialog: cached((core: CoreDialog) => new Dialog(core, wrap)),
  download: cached((core: CoreDownload) => new Download(core, wrap)),
  element: (core) => new ElementHandle(core, wrap),
  fileChooser: cached((dialog: FileDialog, page: CorePage) => new FileChooser(wrap.page(page), dialog, wrap)),
  frame: cached((core: CoreFrame) => new Frame(core, wrap)),
  frameLocator: (core, iframe) => new FrameLocator(core, iframe, wrap),
  handle: <T>(core: CoreHandle) => {
    const handle: playwright.JSHandle = core.isNode ? wrap.element(core) : new JSHandle(core, wrap);
    return handle as HandleFor<T>;
  },
  locator: cached((core: CoreLocator) => new Locator(core, wrap)),
  page: cached((core: CorePage) => new Page(core, wrap)),
  request: cached((exchange: Exchange) => new Request(exchange, wrap)),
  response: cached((exchange: Exchange) => new Response(() => exchange, wrap)),
  route: (core) => new Route(core, wrap),
  socket: cached((core: CoreSocket) => new WebSocket(core)),
  socketRoute: (core) => new WebSocketRoute(core),
  worker: cached((core: CoreWorker) => new Worker(core, wrap)),
  unknownResponse: ({ browser }) =>
    new Response(() => {
      throw browser.needsBidi('The response of a navigation');
    }, wrap),
  video: cached((recording: Recording) => new Video(recording)),
};
