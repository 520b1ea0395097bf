// The arguments and preferences with which Chrome and Edge are started.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { platform } from '../../base/platform';
import { keptDefaults } from '../default-args';
import { bypassed } from '../proxy';
import type { Capabilities, SessionSettings } from '../settings';
import type { Binaries, BrowserKind } from '../kind';
import { hasSandbox, sandboxAdvice } from './sandbox';
import { isSnap, snapFolder } from './snap';

const quietArgs = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-component-extensions-with-background-pages',
  '--disable-breakpad',
  '--disable-search-engine-choice-screen',
  '--disable-dev-shm-usage',
  '--no-default-browser-check',
  '--mute-audio',
  // Chromium and Chrome for Testing would turn on experiments that users' Chrome lacks, and profile themselves. The
  // profiler can crash the browser on Windows.
  '--disable-field-trial-config',
  '--disable-stack-profiler',
  '--metrics-recording-only',
  '--optimization-guide-performance-class=8',
  // Edge would start its updater.
  '--disable-edgeupdater',
  '--disable-updater-scheduler',
];

// Keep background tabs and windows running at full speed.
const unthrottledArgs = [
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
  '--disable-ipc-flooding-protection',
];

// On Windows the browser would exit and start again as another process, which the driver takes for a crash.
const noRelaunchArgs = ['--do-not-de-elevate', '--edge-skip-compat-layer-relaunch'];

// Playwright's defaults, whatever the desktop prefers. As arguments, they need no command in each test.
const usualArgs = [
  '--lang=en-US',
  '--accept-lang=en-US',
  '--blink-settings=preferredColorScheme=1',
  '--force-prefers-no-reduced-motion',
  '--force-color-profile=srgb',
  '--deny-permission-prompts',
  // With printing off too, `print()` fires its two events and returns.
  '--disable-print-preview',
  // Without a graphics card, pages would get no WebGL.
  '--enable-unsafe-swiftshader',
];

const headlessArgs = [
  '--hide-scrollbars',
  // A headless browser finds no pointing device, and pages would leave out their hover styles.
  '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4',
];

const disabledFeatures = [
  // A page kept for the Back button would keep its scripts and its storage connections, and would come back without a request.
  'BackForwardCache',
  // With a new frame host for each document, the reset's move of the pointer is lost, and the next test's page is hovered.
  'RenderDocument',
  // Drops input that arrives before a new page's first paint.
  // https://github.com/microsoft/playwright/pull/28604
  'PaintHolding',
  // Load an http:// address as it is, without trying HTTPS first or showing a warning page.
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  // Chromium treats the blank page as a public site, so a `setContent` page could load nothing from a local server.
  'LocalNetworkAccessChecks',
  // A redirect to another origin would be aborted while requests are intercepted.
  'AvoidCorsURLLoaderRestartOnRedirect',
  // Windows would run out of ports now and then.
  'TcpPortRandomizationWin',
  // On macOS each start would copy the whole application, and only an orderly exit removes the copy.
  'MacAppCodeSignClone',
  // Edge would ask for a sign-in, and make itself the version that macOS prefers.
  'msForceBrowserSignIn',
  'msEdgeUpdateLaunchServicesPreferredVersion',
  // On Windows, Edge would sign a new profile in to the account of the system's user.
  'msImplicitSignin',
  // Edge would open edge://downloads-hub/ as a page after each download.
  'msDownloadsHub',
  // These contact Google's or Microsoft's servers.
  'NetworkTimeServiceQuerying',
  'PreconnectToSearch',
  'AimEnabled',
  'Translate',
  'OptimizationHints',
  'MediaRouter',
  'AutofillServerCommunication',
];

// The password manager's leak warning swallows input after a sign-in; autofill would carry typed text between tests.
const prefs = {
  // The driver would allow these to every page. As in Playwright, a test has to grant them.
  'profile.default_content_setting_values.geolocation': 3,
  'profile.default_content_setting_values.notifications': 3,
  // The print dialog would hold the page's script until a person closed it.
  'printing.enabled': false,
  // A link that one test has followed would keep its colour in the next one's screenshots.
  'history.saving_disabled': true,
  credentials_enable_service: false,
  'profile.password_manager_enabled': false,
  'profile.password_manager_leak_detection': false,
  'autofill.profile_enabled': false,
  'autofill.credit_card_enabled': false,
};

const LIST_SWITCHES = ['--disable-features=', '--enable-features=', '--blink-settings='];

/** Chromium reads only the last of a repeated switch, so the values of each list switch are joined into one. */
function joinLists(given: string[]): string[] {
  const args = given.map((arg) => (LIST_SWITCHES.some((list) => `--${arg}`.startsWith(list)) ? `--${arg}` : arg));
  const joined = LIST_SWITCHES.flatMap((list) => {
    const values = args.filter((arg) => arg.startsWith(list)).map((arg) => arg.slice(list.length));
    return values.length ? list + values.join(',') : [];
  });
  return [...args.filter((arg) => !LIST_SWITCHES.some((list) => arg.startsWith(list))), ...joined];
}

const choosesScreen = ({ launchOptions, capabilities }: SessionSettings): boolean =>
  /capture|fake-ui/.test(JSON.stringify([launchOptions?.args, capabilities]));

function browserOptions(
  isEdge: boolean,
  settings: SessionSettings,
  local?: Binaries & { folder: string },
): Capabilities {
  const { headless = true, launchOptions = {}, proxy } = settings;
  // In Chromium, disabling a feature beats enabling it. So leave out of our list the features that the user enables.
  const enabled = (launchOptions.args ?? []).flatMap(
    (arg) => /^-*enable-features=(.*)/.exec(arg)?.[1]?.split(',') ?? [],
  );
  const defaults = [
    ...quietArgs,
    ...unthrottledArgs,
    ...noRelaunchArgs,
    ...usualArgs,
    ...(headless ? headlessArgs : []),
    `--disable-features=${disabledFeatures.filter((name) => !enabled.includes(name)).join(',')}`,
  ];
  const asked = [
    ...(headless ? ['--headless'] : []),
    ...(settings.userDataDir ? [`--user-data-dir=${settings.userDataDir}`] : []),
    ...(hasSandbox(settings, isEdge ? local?.browserPath : undefined) ? [] : ['--no-sandbox']),
    ...(proxy ? [`--proxy-bypass-list=${['<-loopback>', ...bypassed(proxy)].join(';')}`] : []),
  ];
  const { ignoreDefaultArgs: ignored } = launchOptions;
  return {
    args: [...keptDefaults(launchOptions, defaults, asked), ...(launchOptions.args ?? [])],
    // chromedriver adds default switches of its own, which `ignoreDefaultArgs` has to remove too.
    ...(Array.isArray(ignored) && { excludeSwitches: ignored.map((arg) => arg.replace(/^-+|=.*/gs, '')) }),
    prefs: {
      ...prefs,
      // Edge would show an Office file in Microsoft's online viewer, and not download it.
      ...(isEdge && { 'download.allow_office_viewer_for_download': false }),
      // Nobody would answer the prompt for screen sharing, unless the user has passed a switch that does.
      ...(!choosesScreen(settings) && { 'hardware.screen_capture_enabled': false }),
      ...(local && { 'download.default_directory': join(local.folder, 'downloads') }),
    },
    // The snap's driver knows its own browser, and cannot run the command that starts the snap.
    ...(local && !isSnap(local) && { binary: local.browserPath }),
  };
}

/** The browser puts a socket three folders below this, and the system limits a socket's path to about 100 bytes. */
const LONGEST_TEMP_ROOT = 36;

function tempRoot(binaries: Binaries): string | undefined {
  if (isSnap(binaries)) return snapFolder();
  return platform.name !== 'win32' && Buffer.byteLength(tmpdir()) > LONGEST_TEMP_ROOT ? '/tmp' : undefined;
}

export function chromiumFamily(
  browserName: string,
  optionsKey: string,
  release: string,
): Omit<BrowserKind, 'label' | 'browserCandidates' | 'driverName' | 'installHint'> {
  return {
    engine: 'chromium',
    minimum: { browser: '140', driver: '140' },
    hasDriverPerVersion: true,
    speaksBidi: true,
    takesProfile: true,
    tempRoot,
    startAdvice: sandboxAdvice,
    driverArgs: (port) => [`--port=${port}`, '--enable-chrome-logs'],
    joinArgs: joinLists,
    capabilities: (settings, local) => ({
      browserName,
      ...(!local && release !== 'stable' && { browserVersion: release }),
      [optionsKey]: browserOptions(browserName === 'MicrosoftEdge', settings, local),
    }),
  };
}
