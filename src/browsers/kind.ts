import type { Capabilities, SessionSettings } from './settings';

/** Where a local browser and its driver are. */
export interface Binaries {
  browserPath?: string;
  driverPath: string;
}

/** The versions of a browser and its driver, as far as they are known. */
export interface Versions {
  browser?: string;
  driver?: string;
}

/** What differs from one browser to the next. */
export interface BrowserKind {
  /** The name that people use. */
  readonly label: string;
  readonly engine: 'chromium' | 'firefox' | 'webkit';
  /** Command names to look for on PATH, and absolute install paths. */
  readonly browserCandidates: string[];
  readonly driverName: string;
  /** Where a driver may be that comes with this browser, and that no other can replace. */
  bundledDriver?(browserPath: string): string | undefined;
  /** Selenium Manager's arguments for this browser, if it can download it. */
  readonly managerArgs?: string[];
  readonly installHint: { browser: string; driver: string };
  /** The oldest browser and driver that Drivewright supports. */
  readonly minimum: Versions;
  /** Each major version of the browser has a driver of its own, which also starts the next one. */
  readonly hasDriverPerVersion?: boolean;
  readonly speaksBidi: boolean;
  /** It can be started with a `userDataDir`. */
  readonly takesProfile?: boolean;
  /** A machine runs one session of it at a time, and always in a window. */
  readonly runsAlone?: boolean;
  /** No Grid can start a node with it on demand. */
  readonly runsInNoContainer?: boolean;
  /** It has no headless mode, but can run on a virtual display. */
  readonly needsDisplay?: boolean;
  /** It is no child of its driver, so it has to be asked to quit. */
  readonly outlivesDriver?: boolean;
  /** Where its temporary folder has to be, if the system's will not do. */
  tempRoot?(binaries: Binaries): string | undefined;
  /** The driver's version in the capabilities of a session. */
  driverVersion?(granted: Capabilities): string | undefined;
  /** What to do about a failed start, if the driver's words show a cause that another attempt cannot cure. */
  startAdvice?(output: string): string | undefined;
  driverArgs(port: number, folder: string): string[];
  /** Rewrites the browser's whole list of arguments, ours and the user's, where some would cancel others. */
  joinArgs?(this: void, args: string[]): string[];
  /** `local` is absent on a Grid. */
  capabilities(settings: SessionSettings, local?: Binaries & { folder: string }): Capabilities;
}
