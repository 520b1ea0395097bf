// The features that need BiDi. Whatever one of them adds to the browser is undone when its `scope` closes.
import type { Scope } from '../base/scope';
import type { Emulation, PermissionStore } from './emulation';
import type { Network } from './network';
import type { Printer } from './printer';
import type { RemoteValue } from './remote-value';
import type { ScriptReply } from './script';

/** The tabs that a setting is for: one, or all of a user context including those yet to open. */
export interface Where {
  userContext: string;
  tab?: string;
}

export interface UserContexts {
  create(options?: { acceptInsecureCerts?: boolean }): Promise<string>;
  /** Closes its tabs, and discards all that it stored. */
  remove(userContext: string): Promise<void>;
}

export interface StackFrame {
  url: string;
  functionName: string;
  lineNumber: number;
  columnNumber: number;
}

export interface LogEntry {
  frame?: string;
  realm?: string;
  /** A `complaint` is a message from the browser itself, such as a CSP violation or a rejected cookie. */
  kind: 'console' | 'exception' | 'complaint';
  level: string;
  /** The method of `console` that was called. */
  method?: string;
  text: string;
  timestamp: number;
  args: RemoteValue[];
  stack: StackFrame[];
}

export interface BrowserLogs {
  /** The browser replays its buffered entries before this resolves. */
  subscribe(scope: Scope): Promise<unknown>;
  on(scope: Scope, listener: (entry: LogEntry) => void): void;
}

export interface DownloadInfo {
  frame: string;
  url: string;
  suggestedFilename: string;
  /** Resolves to the file's path in the browser's folder, or to null if it broke off. */
  ended: Promise<string | null>;
  cancel(): Promise<void>;
}

export interface BrowserDownloads {
  /** Throws if this browser is too old to report downloads. */
  require(): void;
  on(scope: Scope, listener: (download: DownloadInfo) => void): void;
}

export interface FileDialog {
  frame: string;
  multiple: boolean;
  /** The id of the `<input>` element that opened it. */
  element?: string;
}

export interface FileDialogs {
  on(scope: Scope, listener: (dialog: FileDialog) => void): Promise<unknown>;
  /** Keeps the browser from showing this tab's dialogs. */
  hide(scope: Scope, tab: string): Promise<unknown>;
}

/** What a page has sent through a channel. */
export interface ChannelMessage {
  channel: string;
  text: string;
  frame?: string;
  /** Runs the function in `source` in the realm that sent it, if that is still there. */
  reply(source: string): Promise<void>;
}

/** With a `channel`, the function in `source` gets a function that sends text through it. */
export interface InitScripts {
  /** Has the function run in each new document, before the page's own scripts. */
  add(scope: Scope, where: Where, source: string, channel?: string): Promise<unknown>;
  /** Like `add`, in the engine's sandbox, which the page can neither see nor tamper with. */
  addToSandbox(scope: Scope, where: Where, source: string): Promise<unknown>;
  /** Runs the function in a frame's current document. It does nothing if the frame has gone. */
  runNow(frame: string, source: string, channel?: string): Promise<void>;
  onMessage(scope: Scope, listener: (message: ChannelMessage) => void): Promise<unknown>;
}

export interface WorkerInfo {
  id: string;
  frame: string;
  url: string;
}

export interface Workers {
  /** Whether workers are tracked from the start, so that the running ones are known without waiting for `follow`. */
  readonly areAlwaysFollowed: boolean;
  /** Reports each dedicated worker, beginning with those that are running. */
  follow(scope: Scope, began: (worker: WorkerInfo) => void, ended: (id: string) => void): Promise<unknown>;
  /** Like `follow`, for a user context's service workers, if the browser reports them. Their `frame` is empty. */
  followServiceWorkers?(
    scope: Scope,
    userContext: string,
    began: (worker: WorkerInfo) => void,
    ended: (id: string) => void,
  ): Promise<unknown>;
  call(worker: string, source: string): Promise<ScriptReply>;
}

export interface Features {
  downloads: BrowserDownloads;
  emulation: Emulation;
  fileDialogs: FileDialogs;
  initScripts: InitScripts;
  logs: BrowserLogs;
  network: Network;
  permissions: PermissionStore;
  printer: Printer;
  userContexts: UserContexts;
  workers: Workers;
}
