import { chromiumFamily } from './launch';
import { platform } from '../../base/platform';
import type { BrowserKind } from '../kind';
import { snapDriver } from './snap';

const releases = {
  stable: { linux: ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'], mac: '', windows: '' },
  beta: { linux: ['google-chrome-beta'], mac: ' Beta', windows: ' Beta' },
  dev: { linux: ['google-chrome-unstable'], mac: ' Dev', windows: ' Dev' },
  canary: { linux: ['google-chrome-canary'], mac: ' Canary', windows: ' SxS' },
};

export type Release = keyof typeof releases;

export function chrome(release: Release): BrowserKind {
  const { linux, mac, windows } = releases[release];
  return {
    ...chromiumFamily('chrome', 'goog:chromeOptions', release),
    label: `Chrome${mac}`,
    browserCandidates: platform.pick({
      linux,
      darwin: platform.applicationPaths(`Google Chrome${mac}.app/Contents/MacOS/Google Chrome${mac}`),
      win32: platform.applicationPaths(`Google\\Chrome${windows}\\Application\\chrome.exe`),
    }),
    driverName: 'chromedriver',
    bundledDriver: snapDriver,
    driverVersion: ({ chrome }) => (chrome as { chromedriverVersion?: string } | undefined)?.chromedriverVersion,
    managerArgs: ['--browser', 'chrome', ...(release === 'stable' ? [] : ['--browser-version', release])],
    installHint: {
      browser: 'Install it from https://www.google.com/chrome/ (on Debian, `apt-get install chromium chromium-driver`)',
      driver: 'Install the one that matches the browser (on Debian, `apt-get install chromium-driver`)',
    },
  };
}
