import type { PageLoadStrategy } from '../protocol/connection';
import type { ProxySettings } from './proxy';

export type Isolation = 'reset' | 'context' | 'session' | 'none';
export type Capabilities = Record<string, unknown>;

export interface LaunchOptions {
  executablePath?: string;
  args?: string[];
  /** Leaves out these of the default arguments, or with `true` all that no other option asks for. */
  ignoreDefaultArgs?: boolean | string[];
  /** Whether Chrome and Edge run in their sandbox. By default they do, except as root. */
  chromiumSandbox?: boolean;
  firefoxUserPrefs?: Record<string, string | number | boolean>;
  /** Variables for the driver and the browser, over those of this process. */
  env?: Record<string, string | undefined>;
  headless?: boolean;
  channel?: string;
  /** Applies where the `proxy` option is not set. */
  proxy?: ProxySettings;
  /** A pause after each action and navigation, in milliseconds. */
  slowMo?: number;
  /** How long a session may take to start, in milliseconds. */
  timeout?: number;
}

/** Everything that is fixed once a session has started. */
export interface SessionSettings {
  browserName: 'chromium' | 'firefox' | 'webkit';
  channel?: string;
  headless?: boolean;
  /** Set for a Playwright suite, which expects the headless shell unless it asks for something else. */
  prefersShell?: boolean;
  launchOptions?: LaunchOptions;
  gridUrl?: string;
  capabilities?: Capabilities;
  driverPath?: string;
  pageLoadStrategy?: PageLoadStrategy;
  ignoreHTTPSErrors?: boolean;
  proxy?: ProxySettings;
  /** A profile that outlasts the session, in place of a temporary one. */
  userDataDir?: string;
  /** A digest of `httpCredentials`. Chromium cannot forget a password, so other credentials need another browser. */
  credentialsDigest?: string;
  /** Media preferences for Firefox on a Grid, where they can be set only at its start. */
  mediaPrefs?: Record<string, number>;
  /** For Firefox, which takes `hasTouch` and `isMobile` only at its start. */
  devicePrefs?: Record<string, number | boolean>;
}
