// What core needs from a browser, whichever protocol carries it.
import type { EventEmitter } from 'node:events';
import type { Scope } from '../base/scope';
import type { CookieJar } from './cookies';
import type { DevToolsChannel } from './devtools-channel';
import type { Features } from './features';
import type { HttpReply } from './http-client';
import type { FrameRef, Scripts } from './script';
import type { Wipe } from './wipe';

export const DEFAULT_USER_CONTEXT = 'default';

export type PageLoadStrategy = 'normal' | 'eager' | 'none';

export type ReportedState = 'commit' | 'domcontentloaded' | 'load';

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export interface DialogInfo {
  type: string;
  message: string;
  defaultValue?: string;
}

/** One input source of a W3C Actions command. */
export interface ActionSource {
  type: 'pointer' | 'key' | 'wheel';
  id: string;
  parameters?: { pointerType: 'touch' };
  actions: object[];
}

export interface ScreenshotParams {
  /** A part of the document, in CSS pixels from its top left. Without it, the viewport. */
  clip?: Box;
  jpegQuality?: number;
  /** Leaves out the white behind the page. Needs the trait `omitsBackground`. */
  omitBackground?: boolean;
  /** Does not bring the tab to the front first. */
  keepFocus?: boolean;
}

/** A key and the modifiers that are held, named as in `KeyboardEvent.key`. */
export interface PickerKey {
  key: string;
  modifiers: string[];
}

/** A classic command from the user's `driver`. `path` is relative to the session. */
export interface RawCommand {
  method: string;
  path: string;
  data?: Record<string, unknown>;
}

export interface ConnectionEvents {
  tabOpened: [tab: string, opener: string | undefined, userContext: string];
  tabClosed: [tab: string];
  frameAttached: [frame: string, parent: string];
  frameDetached: [frame: string];
  dialogOpened: [tab: string, dialog: DialogInfo];
  /** Only BiDi tells the answer. */
  dialogClosed: [tab: string, answer?: { accepted: boolean; text?: string }];
  /** A `beforeunload` dialog was dismissed. */
  stayed: [tab: string];
  /** A frame has a new URL, with a new document or within the one that it had. */
  navigated: [frame: string, url: string, isNewDocument: boolean, navigation?: string | null];
  navigationStarted: [frame: string, url: string, navigation: string | null];
  loadState: [frame: string, state: 'domcontentloaded' | 'load'];
  /** A navigation began or ended in this frame. */
  navigation: [frame: string];
  /** The test sent a command through `driver`. */
  driverCommand: [command: RawCommand];
  /** The browser's state has changed in a way that no command can undo, so it has to be replaced. */
  lastingChange: [reason: string];
  /** The test did something that a wipe may not clear, but a new user context does. Without `frame`, assume any. */
  beyondWipe: [reason: string, frame?: string];
  /** The default user context has stored something that no wipe clears, and that every new user context inherits. */
  profileChanged: [reason: string];
  /** A page has written to the clipboard, which all user contexts share. */
  copied: [];
  /** The tab has been changed in a way that only closing it is sure to undo. */
  tabAltered: [tab: string];
}

/** The ways in which browsers differ that core has to allow for. */
export interface Traits {
  /** The in-page engine needs this to compute accessible names and roles as that browser does. */
  engine: 'chromium' | 'firefox' | 'webkit';
  /** Firefox compiles a whole preload script in each document, but `eval` text lazily, and whatever the CSP says. */
  compilesEagerly?: boolean;
  /** Firefox does not pass input from the top document into a cross-site frame, so it is sent to the frame itself. */
  inputGoesToFrames?: boolean;
  /** Chromium counts two quick clicks of one pointer as a double click, even if they come in separate commands. */
  mergesClicks?: boolean;
  /** In Firefox, a navigation that the old page starts cancels the one that we had started. */
  pagesCancelNavigations?: boolean;
  /** Firefox gets `hasTouch` and `isMobile` as preferences at its start, so no command is sent for them. */
  startsAsDevice?: boolean;
  /** Firefox's touch events do not include the modifier keys that are held. */
  tapsWithoutModifiers?: boolean;
  /** geckodriver cannot give a directory to a file input. */
  takesNoFolders?: boolean;
  /** A screenshot can leave out the page's white background. */
  omitsBackground?: boolean;
  /** The browser drops a move to the pointer's current position. A fraction of a pixel is enough to count as a move. */
  ignoresRepeatedMoves?: boolean;
  /** Chromium completes an HTML5 drag from pointer actions alone. Elsewhere the in-page engine has to finish it. */
  finishesDrags?: boolean;
  /** Without BiDi, chromedriver itself waits for a navigation that input has started. */
  waitsAfterInput?: boolean;
}

export interface Tabs {
  /** Lists the open tabs, of one user context or of all. Without BiDi, this is also what makes tab events fire. */
  tabs(userContext?: string): Promise<string[]>;
  /** The tabs as last seen, without asking the browser. */
  knownTabs(userContext?: string): string[];
  openTab(userContext: string): Promise<string>;
  closeTab(tab: string): Promise<void>;
  /** Closes a tab and runs its `beforeunload` handlers. Resolves once it has closed or shown a dialog. Needs BiDi. */
  askToClose?(tab: string): Promise<void>;
  /** Brings a tab to the front, unless it is known to be there. */
  activate(tab: string): Promise<void>;
  setViewport(tab: string, size: Size | null): Promise<void>;
  screenshot(tab: string, options?: ScreenshotParams): Promise<Buffer>;
  /** Runs between tests, before the browser moves to a new user context. */
  prepareToMove?(): Promise<void>;
  /** Gives a tab's window the place and size of another tab's, where each user context has windows of its own. */
  copyWindowBounds?(from: string, to: string): Promise<void>;
  /** Requests a garbage collection. Absent if the browser cannot do that. */
  collectGarbage?(tab: string): Promise<unknown>;
  /** Stops a script or a navigation that keeps the tab from answering, if the browser can. */
  unblock?(tab: string): Promise<unknown>;
}

export interface Frames {
  /** Every frame that can be addressed without searching the pages. Without BiDi, those are the top ones. */
  frames(userContext: string): Promise<FrameRef[]>;
  /** The tab that contains this frame. For a top frame, that is its own id. */
  tabOf(frame: string): string | undefined;
  userContextOf(frame: string): string;
  childrenOf(frame: string): string[];
  urlOf(frame: string): string | undefined;
  /** The `<iframe>` that shows this frame. Absent without BiDi, as are names. */
  containerOf?(frame: string): Promise<{ element: string; attributes: Record<string, string | undefined> }>;
  nameOf?(frame: string): string | undefined;
  /** Returns a promise if the name of a new or navigated frame has yet to be looked up for `nameOf`. */
  learnName?(frame: string): Promise<unknown> | undefined;
  /** Whether this tab may have frames. Without BiDi that is not known, so it is always true. */
  hasFrames(tab: string): boolean;
}

export interface Navigation {
  /** These resolve to the navigation's id, if it has one. `limit` is the caller's remaining time in milliseconds. */
  navigate(tab: string, url: string, wait: PageLoadStrategy, limit?: number): Promise<string | undefined>;
  reload(tab: string, wait: PageLoadStrategy, limit?: number): Promise<string | undefined>;
  /** Resolves to false if there is no such history entry. */
  traverse(tab: string, delta: 1 | -1, limit?: number): Promise<boolean>;
  /** Drops all of a tab's history but its current page, if the browser can. */
  clearHistory?(tab: string): Promise<unknown>;
  /** Navigates as if by a link on the page at `referrer`, if the browser can. It does not wait for the page to load. */
  navigateFrom?(frame: string, url: string, referrer: string): Promise<void>;
  /** How far the frame's document has loaded, where the browser has reported it. */
  loadStateOf(frame: string): ReportedState | undefined;
  /** Whether a navigation has begun in this frame and has neither committed nor failed. */
  isNavigating(frame: string): boolean;
  /** The URL at which the pending navigation started. Needs BiDi. */
  destinationOf?(frame: string): string | undefined;
}

export interface Input {
  perform(frame: FrameRef, sources: ActionSource[]): Promise<void>;
  /** Inserts text at the focus as an input method does, if the browser can. */
  insertText?(tab: string, text: string): Promise<void>;
  /** Presses a key in an open native picker, which Firefox's ordinary input misses. Resolves to whether it could. */
  pressInPicker?(tab: string, key: PickerKey): Promise<boolean>;
  /** Any node inside the element's shadow root, even a closed one. Undefined if it has no shadow root. */
  nodeInShadowRoot(frame: FrameRef, host: string): Promise<string | undefined>;
  setFiles(frame: FrameRef, element: string, paths: string[]): Promise<void>;
  /** The open dialog. Without BiDi, this is also what makes dialog events fire. */
  dialog(tab: string): Promise<DialogInfo | undefined>;
  answerDialog(tab: string, accept: boolean, text?: string): Promise<void>;
}

/** The classic commands of the user's `driver`. */
export interface DriverChannel {
  /** Sends a command in the tab and frame that `driver` last switched to. `userContext` is that of the test's tabs. */
  raw(command: RawCommand, userContext?: string): Promise<HttpReply>;
  /** Empties the logs that the driver keeps for `driver.manage().logs()`, if it keeps any. */
  forgetLogs?(): Promise<void>;
  /** Releases held keys and buttons, and points `driver` at the top of `tab`. */
  restore(tab: string): Promise<void>;
}

export interface Connection
  extends EventEmitter<ConnectionEvents>, Tabs, Frames, Navigation, Scripts, Input, DriverChannel {
  readonly traits: Traits;
  /** Absent without BiDi. */
  readonly features?: Features;
  /** Set after `open`, if this session can reliably clear what pages stored. */
  readonly wipe?: Wipe;
  /** Firefox's blank page inherits the last page's base URL. Clearing that beforehand saves the reset a navigation. */
  readonly clearsBaseEarly?: boolean;
  open(firstTab: string): Promise<void>;
  /** All cookies of a user context. If the session cannot reach them, it is undefined: use `cookiesOfPage`. */
  cookies(userContext: string): CookieJar | undefined;
  /** The cookies that the page in `tab` can see. */
  cookiesOfPage?(tab: string): CookieJar;
  /** Opens a DevTools session with a tab or frame, or without one with the browser. Only Chrome and Edge have this. */
  openDevTools?(frame?: string): Promise<DevToolsChannel>;
  /** Sends a command that a healthy session answers at once, whatever its pages do. Undefined if there is none. */
  probe(): Promise<unknown> | undefined;
}

export function listen<Name extends keyof ConnectionEvents>(
  connection: EventEmitter<ConnectionEvents>,
  scope: Scope,
  name: Name,
  listener: (...args: ConnectionEvents[Name]) => unknown,
): void {
  connection.on(name, listener as never);
  scope.add(() => connection.off(name, listener as never));
}
