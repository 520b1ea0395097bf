// What the vendors' clouds want beyond WebDriver. Each takes its commands as the text of a script.
import type { Capabilities, SessionSettings } from '../../browsers/settings';

export interface Vendor {
  readonly label: string;
  readonly host: RegExp;
  /** The capability that holds its options. */
  readonly optionsKey: string;
  /** The options that ask for BiDi, or nothing if the user's own rule it out. */
  bidiOptions(own: Capabilities): Capabilities | undefined;
  /** After how many seconds it ends a session. */
  ageLimit(options: Capabilities, hasBidi: boolean): number;
  /** Where its commands are also valid JavaScript: a harmless one, which fails anywhere but at this vendor. */
  readonly probeCommand?: string;
  nameSession(name: string): string;
  /** Shows in the session's list of commands where a test begins. */
  beginTest(title: string): string;
  endTest?(title: string): string;
  setResult(status: 'passed' | 'failed', reason: string): string;
}

const executor = (action: string, args: object): string =>
  `browserstack_executor: ${JSON.stringify({ action, arguments: args })}`;

const vendors: Vendor[] = [
  {
    label: 'BrowserStack',
    host: /(^|\.)browserstack\.com$/,
    optionsKey: 'bstack:options',
    // BiDi also needs a Selenium server that knows it.
    bidiOptions: () => ({ seleniumBidi: true, seleniumVersion: '4.22.0' }),
    ageLimit: () => 7200,
    nameSession: (name) => executor('setSessionName', { name }),
    beginTest: (data) => executor('annotate', { data, level: 'info' }),
    setResult: (status, reason) => executor('setSessionStatus', { status, reason }),
  },
  {
    label: 'Sauce Labs',
    host: /(^|\.)saucelabs\.com$/,
    optionsKey: 'sauce:options',
    bidiOptions: ({ extendedDebugging }) => (extendedDebugging ? undefined : { devTools: true }),
    ageLimit: ({ maxDuration }, hasBidi) => Math.min(Number(maxDuration) || 1800, hasBidi ? 600 : Infinity),
    probeCommand: 'sauce:context=Drivewright',
    nameSession: (name) => `sauce:job-name=${name}`,
    beginTest: (title) => `sauce:context=${title}`,
    setResult: (status) => `sauce:job-result=${status}`,
  },
  {
    label: 'LambdaTest',
    host: /(^|\.)(lambdatest|testmuai)\.com$/,
    optionsKey: 'LT:Options',
    bidiOptions: () => ({ webSocketUrl: true }),
    // Its manual names no limit, so this is a cautious guess.
    ageLimit: () => 1800,
    nameSession: (name) => `lambda-name=${name}`,
    beginTest: (title) => `lambda-testCase-start=${title}`,
    endTest: (title) => `lambda-testCase-end=${title}`,
    setResult: (status) => `lambda-status=${status}`,
  },
];

/** The key as the user has spelled it, since `lt:options` is as common as `LT:Options`. */
const ownKey = ({ optionsKey }: Vendor, capabilities: Capabilities = {}): string | undefined =>
  Object.keys(capabilities).find((key) => key.toLowerCase() === optionsKey.toLowerCase());

/** A vendor is known by its address or, behind a relay or a tunnel, by its options. */
export function vendorOf({ gridUrl, capabilities }: SessionSettings): Vendor | undefined {
  if (!gridUrl) return undefined;
  const { hostname } = new URL(gridUrl);
  return vendors.find(({ host }) => host.test(hostname)) ?? vendors.find((vendor) => ownKey(vendor, capabilities));
}

export function vendorOptions(vendor: Vendor, capabilities: Capabilities = {}): Capabilities {
  return (capabilities[ownKey(vendor, capabilities) ?? ''] ?? {}) as Capabilities;
}

/** What to ask this vendor for, beneath the user's own capabilities. */
export function vendorCapabilities(vendor: Vendor, capabilities: Capabilities = {}): Capabilities {
  if (capabilities.webSocketUrl === false) return {};
  const options = vendor.bidiOptions(vendorOptions(vendor, capabilities));
  return options ? { [ownKey(vendor, capabilities) ?? vendor.optionsKey]: options } : { webSocketUrl: undefined };
}
