import type { BrowserKind } from '../kind';

const shared = {
  engine: 'webkit',
  browserCandidates: [],
  minimum: {},
  speaksBidi: false,
} satisfies Partial<BrowserKind>;

const safariHint = 'Safari comes with macOS; run `safaridriver --enable` once';

export const safari: BrowserKind = {
  ...shared,
  label: 'Safari',
  outlivesDriver: true,
  runsAlone: true,
  runsInNoContainer: true,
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
  needsDisplay: true,
  driverArgs: (port) => [`--port=${port}`],
  capabilities: ({ launchOptions }, local) => ({
    browserName: 'MiniBrowser',
    ...((local?.browserPath ?? launchOptions?.args) && {
      'webkitgtk:browserOptions': {
        binary: local?.browserPath,
        args: ['--automation', ...(launchOptions?.args ?? [])],
      },
    }),
  }),
};
