import type { BrowserKind } from './kind';

const shared = {
  engine: 'webkit',
  browserCandidates: [],
  // WebDriver alone cannot clear other origins, so each test gets a new session.
  wipe: () => Promise.resolve(false),
} satisfies Partial<BrowserKind>;

const safariHint = 'Safari comes with macOS; run `safaridriver --enable` once';

export const safari: BrowserKind = {
  ...shared,
  label: 'Safari',
  driverName: 'safaridriver',
  installHint: { browser: safariHint, driver: safariHint },
  driverArgs: (port) => ['--port', String(port)],
  capabilities: () => ({ browserName: 'safari' }),
};

const gtkHint = 'On Debian, run `apt-get install webkit2gtk-driver xvfb`';

export const webkitGtk: BrowserKind = {
  ...shared,
  label: 'WebKitGTK',
  driverName: 'WebKitWebDriver',
  installHint: { browser: gtkHint, driver: gtkHint },
  driverArgs: (port) => [`--port=${port}`],
  capabilities: () => ({ browserName: 'MiniBrowser' }),
};
