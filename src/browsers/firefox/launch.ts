import { homedir } from 'node:os';
import { join } from 'node:path';
import { mediaPrefs } from './media-prefs';
import { platform } from '../../base/platform';
import { keptDefaults } from '../default-args';
import type { BrowserKind } from '../kind';
import { cancellingPrefs } from './file-dialogs';

const prefs = {
  // A page kept for the Back button would keep its scripts and its storage connections.
  'browser.sessionhistory.max_total_viewers': 0,
  // A link that one test has followed would keep its colour in the next one's screenshots.
  'layout.css.visited_links_enabled': false,
  'browser.formfill.enable': false,
  'browser.download.alwaysOpenPanel': false,
  // Firefox would open a downloaded file in a new tab if it can show it, as it can a PDF or a WebP image.
  'browser.download.force_save_internally_handled_attachments': true,
  'browser.download.viewableInternally.enabledTypes': '',
  'general.smoothScroll': false,
  // With a modifier held, the wheel would go back in the history or zoom, and a right click would bypass the page.
  'mousewheel.with_alt.action': 1,
  'mousewheel.with_control.action': 1,
  'mousewheel.with_meta.action': 1,
  'dom.event.contextmenu.shift_suppresses_event': false,
  // Firefox's JSON viewer would replace a JSON document with its own interface.
  'devtools.jsonview.enabled': false,
  // Keep a site's process alive across the blank page between tests, so it need not restart. Sites stay isolated.
  'dom.ipc.processReuse.unusedGraceMs': 5000,
  // The server and a test's routes would see a request for an icon that no page has made.
  'browser.chrome.site_icons': false,
  // These fetch content from Mozilla.
  'browser.newtabpage.enabled': false,
  'browser.urlbar.quicksuggest.enabled': false,
  // Firefox would remember a site's zoom level from one test to the next.
  'browser.zoom.siteSpecific': false,
  // Nobody would answer these prompts. A test that grants a permission overrides the default.
  'permissions.default.geo': 2,
  'permissions.default.desktop-notification': 2,
  'permissions.default.camera': 2,
  'permissions.default.microphone': 2,
  'dom.storageManager.prompt.testing': true,
  'dom.storageManager.prompt.testing.allow': false,
  'midi.prompt.testing': true,
  // As in Playwright: US English, and a document for an empty error response.
  'intl.accept_languages': 'en-US',
  'intl.locale.requested': 'en-US',
  'browser.http.blank_page_with_error_response.enabled': true,
  // Keep background tabs and windows painting, and their timers at full speed.
  'layout.testing.top-level-always-active': true,
  'widget.windows.window_occlusion_tracking.enabled': false,
  'dom.min_background_timeout_value': 0,
  'dom.timeout.enable_budget_timer_throttling': false,
  // The print dialog would hold the page's script until a person closed it.
  'print.enabled': false,
  // The prompt to resend a form, and the Paste button for reading the clipboard, would also wait for a person.
  'dom.confirm_repost.testing.always_accept': true,
  'dom.events.testing.asyncClipboard': true,
};

// A headless Firefox finds no pointing device. 2 is a fine pointer, and 4 one that can hover.
const mousePrefs = { 'ui.primaryPointerCapabilities': 2 | 4, 'ui.allPointerCapabilities': 2 | 4 };

export const firefox: BrowserKind = {
  label: 'Firefox',
  engine: 'firefox',
  browserCandidates: platform.pick({
    // Debian's `firefox` is a wrapper script, which geckodriver refuses, so real programs come first.
    linux: ['/usr/lib/firefox/firefox', '/snap/firefox/current/usr/lib/firefox/firefox', 'firefox-esr', 'firefox'],
    darwin: platform.applicationPaths('Firefox.app/Contents/MacOS/firefox'),
    win32: platform.applicationPaths('Mozilla Firefox\\firefox.exe'),
  }),
  driverName: 'geckodriver',
  minimum: { browser: '140', driver: '0.36' },
  speaksBidi: true,
  takesProfile: true,
  driverVersion: (granted) => granted['moz:geckodriverVersion'] as string | undefined,
  managerArgs: ['--browser', 'firefox'],
  installHint: {
    browser: 'Install it from https://www.mozilla.org/firefox/ (on Debian, `apt-get install firefox-esr`)',
    driver: 'Get it from https://github.com/mozilla/geckodriver/releases or with `cargo install geckodriver --locked`',
  },
  // A snap has a /tmp of its own, and would not find the profile in ours.
  tempRoot: ({ driverPath, browserPath }) =>
    [driverPath, browserPath].some((path) => path?.startsWith('/snap/'))
      ? join(homedir(), 'snap/firefox/common')
      : undefined,
  // System access opens Firefox's privileged context, which a wipe needs. The driver listens on loopback only.
  driverArgs: (port, folder) => [
    `--port=${port}`,
    '--websocket-port=0',
    '--allow-system-access',
    `--profile-root=${folder}`,
  ],
  capabilities: (settings, local) => {
    const {
      headless = true,
      launchOptions = {},
      proxy,
      mediaPrefs: media = mediaPrefs(),
      devicePrefs,
      userDataDir,
    } = settings;
    return {
      browserName: 'firefox',
      'moz:firefoxOptions': {
        binary: local?.browserPath,
        args: [
          ...keptDefaults(launchOptions, [], headless ? ['-headless'] : []),
          ...(userDataDir ? ['-profile', userDataDir] : []),
          ...(launchOptions.args ?? []),
        ],
        prefs: {
          ...prefs,
          ...mousePrefs,
          ...media,
          ...devicePrefs,
          ...(proxy && { 'network.proxy.allow_hijacking_localhost': true }),
          ...(local && { 'browser.download.folderList': 2, 'browser.download.dir': join(local.folder, 'downloads') }),
          ...(!local && cancellingPrefs),
          ...launchOptions.firefoxUserPrefs,
        },
      },
    };
  },
};
