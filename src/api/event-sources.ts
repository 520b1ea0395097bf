// The events of a page and of its context, and where in core each comes from.
import type { WebError } from '@playwright/test';
import { Logs } from '../core/events/console';
import type { CoreContext } from '../core/context';
import { ContextClosing } from '../core/lifetime/context-closing';
import { Dialogs } from '../core/events/dialogs';
import { Downloads } from '../core/events/downloads';
import { FileChoosers } from '../core/events/file-choosers';
import { FrameEvents } from '../core/events/frame-events';
import type { Exchange } from '../core/network/exchange';
import { Traffic } from '../core/network/traffic';
import type { CorePage } from '../core/page';
import { PageEvent } from '../core/events/page-event';
import { ServiceWorkers } from '../core/workers/service-workers';
import { Sockets } from '../core/sockets/sockets';
import type { BrowserContext } from './browser-context';
import { PageWorkers, type CoreWorker } from '../core/workers/dedicated-workers';
import { locationOf, type ConsoleMessage } from './console-message';
import type { Dialog } from './dialog';
import type { Download } from './download';
import type { FileChooser } from './file-chooser';
import type { Frame } from './frame';
import type { EventSource, EventSources } from './listeners';
import type { Page } from './page';
import type { Request } from './request';
import type { Response } from './response';
import type { WebSocket } from './web-socket';
import type { Worker } from './worker';
import type { Wrappers } from './wrappers';

export interface SharedEvents {
  console: ConsoleMessage;
  /** With no listener, dialogs are dismissed. A listener has to answer them. */
  dialog: Dialog;
  dialogclosed: Dialog;
  /** A download has begun. */
  download: Download;
  frameattached: Frame;
  framedetached: Frame;
  /** A frame has a new document or a new URL. */
  framenavigated: Frame;
  request: Request;
  /** A request got no whole response. An error status is a response. */
  requestfailed: Request;
  requestfinished: Request;
  /** A response's status and headers have arrived. */
  response: Response;
}

export interface PageEvents extends SharedEvents {
  close: Page;
  /** The tab has crashed, which ends the browser's session. */
  crash: Page;
  domcontentloaded: Page;
  /** A file input wants to open its dialog. */
  filechooser: FileChooser;
  load: Page;
  /** An exception that the page did not catch. */
  pageerror: Error;
  popup: Page;
  /** The page has begun to open a WebSocket. */
  websocket: WebSocket;
  /** A dedicated worker has started. */
  worker: Worker;
}

export interface WorkerEvents {
  close: Worker;
  console: ConsoleMessage;
}

export interface ContextEvents extends SharedEvents {
  /** The context has been closed, or its browser has gone. */
  close: BrowserContext;
  /** A tab or popup has opened. */
  page: Page;
  pageclose: Page;
  pageload: Page;
  /** A service worker has started, in Chrome or Edge. */
  serviceworker: Worker;
  /** It is never emitted, since browsers no longer have background pages. */
  backgroundpage: Page;
  /** An exception that a page did not catch. */
  weberror: WebError;
}

/** `convert` returns undefined for an event that the listener should not get. */
function from<In, Out>(
  start: () => PageEvent<In>,
  page: CorePage | undefined,
  convert: (value: In, page: CorePage) => Out | undefined,
): EventSource<Out> {
  return () => {
    const event = start();
    return (emit) =>
      event.on(page, (value, source) => {
        const converted = convert(value, source);
        if (converted) emit(converted);
      });
  };
}

/** An event that needs BiDi. The context's later calls wait for `subscribe`, so that none of their events is missed. */
function overBidi<T>(
  context: CoreContext,
  name: string,
  event: () => PageEvent<T>,
  subscribe?: () => Promise<unknown>,
  alternative?: string,
): () => PageEvent<T> {
  return () => {
    context.browser.require(`The event '${name}'`, alternative);
    if (context.scope.isClosed) return new PageEvent<T>();
    if (subscribe) context.setUp(subscribe());
    return event();
  };
}

const logs = <T>(context: CoreContext, name: string, pick: (all: Logs) => PageEvent<T>): (() => PageEvent<T>) =>
  overBidi(
    context,
    name,
    () => pick(context.part(Logs)),
    () => context.part(Logs).subscribed,
  );

function sharedSources(context: CoreContext, page: CorePage | undefined, wrap: Wrappers): EventSources<SharedEvents> {
  const traffic = context.part(Traffic);
  const network = (name: 'request' | 'requestfailed' | 'requestfinished' | 'response'): (() => PageEvent<Exchange>) =>
    overBidi(
      context,
      name,
      () => traffic[name],
      () => traffic.collect(),
    );
  const messages = logs(context, 'console', ({ message }) => message);
  const frames = (name: 'frameattached' | 'framedetached' | 'framenavigated'): EventSource<Frame> =>
    from(
      overBidi(context, name, () => context.part(FrameEvents)[name]),
      page,
      wrap.frame,
    );
  return {
    console: from(messages, page, (entry, source) => wrap.consoleMessage(entry, source)),
    dialog: from(() => context.part(Dialogs).opened, page, wrap.dialog),
    dialogclosed: from(() => context.part(Dialogs).closed, page, wrap.dialog),
    download: from(
      overBidi(context, 'download', () => context.part(Downloads).requireEvent()),
      page,
      wrap.download,
    ),
    frameattached: frames('frameattached'),
    framedetached: frames('framedetached'),
    framenavigated: frames('framenavigated'),
    request: from(network('request'), page, wrap.request),
    requestfailed: from(network('requestfailed'), page, wrap.request),
    requestfinished: from(network('requestfinished'), page, wrap.request),
    response: from(network('response'), page, wrap.response),
  };
}

export function pageSources(page: CorePage, wrap: Wrappers): EventSources<PageEvents> {
  const { context } = page;
  const reached = (wanted: 'domcontentloaded' | 'load'): EventSource<Page> =>
    from(
      overBidi(context, wanted, () => context.loadState, undefined, 'Use waitForLoadState().'),
      page,
      (state) => (state === wanted ? wrap.page(page) : undefined),
    );
  const workers = overBidi(
    context,
    'worker',
    () => context.part(PageWorkers).began,
    () => context.part(PageWorkers).follow(),
  );
  const choosers = overBidi(
    context,
    'filechooser',
    () => context.part(FileChoosers).opened,
    () => context.part(FileChoosers).catchIn(page),
  );
  return {
    ...sharedSources(context, page, wrap),
    close: from(
      () => context.pageClosed,
      page,
      () => wrap.page(page),
    ),
    crash: () => (emit) => {
      const listener = (): unknown => /\bcrash/.test((page.closed.reason as Error).message) && emit(wrap.page(page));
      page.closed.addEventListener('abort', listener);
      return () => page.closed.removeEventListener('abort', listener);
    },
    domcontentloaded: reached('domcontentloaded'),
    filechooser: from(choosers, page, wrap.fileChooser),
    load: reached('load'),
    pageerror: from(
      logs(context, 'pageerror', (all) => all.exception),
      page,
      ({ error }) => error,
    ),
    websocket: from(
      overBidi(
        context,
        'websocket',
        () => context.part(Sockets).opened,
        () => context.part(Sockets).subscribed,
      ),
      page,
      wrap.socket,
    ),
    worker: from(workers, page, wrap.worker),
    popup: from(
      () => context.pageOpened,
      undefined,
      (_value, opened) => (opened.opener === page ? wrap.page(opened) : undefined),
    ),
  };
}

export function contextSources(context: CoreContext, wrap: Wrappers): EventSources<ContextEvents> {
  const toPage = (_value: unknown, page: CorePage): Page => wrap.page(page);
  return {
    ...sharedSources(context, undefined, wrap),
    close: () => (emit) => {
      const { listeners } = context.part(ContextClosing);
      const listener = (): void => emit(wrap.context(context));
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    page: from(() => context.pageOpened, undefined, toPage),
    pageclose: from(() => context.pageClosed, undefined, toPage),
    pageload: from(
      overBidi(context, 'pageload', () => context.loadState),
      undefined,
      (state, page) => (state === 'load' ? wrap.page(page) : undefined),
    ),
    serviceworker: from(() => context.part(ServiceWorkers).began, undefined, wrap.worker),
    backgroundpage: () => () => () => undefined,
    weberror: from(
      logs(context, 'weberror', (all) => all.exception),
      undefined,
      ({ error, entry }, page) => ({
        error: () => error,
        location: () => locationOf(entry),
        page: () => wrap.page(page),
      }),
    ),
  };
}

export function workerSources(worker: CoreWorker, wrap: Wrappers): EventSources<WorkerEvents> {
  const { page } = worker;
  const messages = sharedSources(page.context, page, wrap).console;
  return {
    close: () => (emit) => {
      const listener = (): unknown => page.context.scope.isClosed || emit(wrap.worker(worker));
      worker.scope.signal.addEventListener('abort', listener);
      return () => worker.scope.signal.removeEventListener('abort', listener);
    },
    console: () => {
      const subscribe = messages();
      return (emit) => subscribe((message) => message.worker() === wrap.worker(worker) && emit(message));
    },
  };
}
