import type { Capabilities, SessionSettings } from './settings';

export interface Binaries {
  browserPath?: string;
  driverPath: string;
}

export interface Versions {
  browser?: string;
  driver?: string;
}

export interface BrowserKind {
  readonly label: string;
  readonly engine: 'chromium' | 'firefox' | 'webkit';
  /** Command names to look for on PATH, and absolute install paths. */
  readonly browserCandidates: string[];
  readonly driverName: string;
  /** The path of a driver that comes with this browser and is the only one that can start it, as for a snap. */
  bundledDriver?(browserPath: string): string | undefined;
  /** Selenium Manager's arguments for this browser, if it can download it. */
  readonly managerArgs?: string[];
  /** Set if neither Selenium Manager nor the driver can supply this browser, since they would take another. */
  readonly mustBeInstalled?: boolean;
  readonly installHint: { browser: string; driver: string };
  /** The oldest browser and driver that Drivewright supports. */
  readonly minimum: Versions;
  /** Set if each major version of the browser has its own driver, which can also start the next version. */
  readonly hasDriverPerVersion?: boolean;
  readonly speaksBidi: boolean;
  /** It can be started with a `userDataDir`. */
  readonly takesProfile?: boolean;
  /** Set if a machine can run only one session of it at a time, and never headless. */
  readonly runsAlone?: boolean;
  /** Set if it cannot run in a container, so that no Grid can start a node for it on demand. */
  readonly runsInNoContainer?: boolean;
  /** It has no headless mode, but can run on a virtual display. */
  readonly needsDisplay?: boolean;
  /** Set if the browser is not a child process of its driver, so that it has to be asked to quit. */
  readonly outlivesDriver?: boolean;
  /** The parent for its temporary folder, if it cannot use the system's. */
  tempRoot?(binaries: Binaries): string | undefined;
  /** The driver's version in the capabilities of a session. */
  driverVersion?(granted: Capabilities): string | undefined;
  /** Advice for a failed start, if the driver's output shows a cause that a retry cannot fix. */
  startAdvice?(output: string): string | undefined;
  driverArgs(port: number, folder: string): string[];
  /** Rewrites the browser's whole list of arguments, ours and the user's, where some would cancel others. */
  joinArgs?(this: void, args: string[]): string[];
  /** `local` is absent on a Grid. */
  capabilities(settings: SessionSettings, local?: Binaries & { folder: string }): Capabilities;
}
