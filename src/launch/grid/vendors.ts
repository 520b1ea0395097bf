// What cloud vendors need beyond WebDriver. Each takes its own commands as the text of an Execute Script command.
import type { Capabilities, SessionSettings } from '../../browsers/settings';

export interface Vendor {
  readonly label: string;
  readonly host: RegExp;
  /** The name of the capability that holds the vendor's options. */
  readonly optionsKey: string;
  /** The vendor's options that turn BiDi on, or undefined if the user's options rule BiDi out. */
  bidiOptions(own: Capabilities): Capabilities | undefined;
  /** The age in seconds at which the vendor ends a session. */
  ageLimit(options: Capabilities, hasBidi: boolean): number;
  /** A harmless command that fails anywhere but at this vendor. Needed if its commands are also valid JavaScript. */
  readonly probeCommand?: string;
  nameSession(name: string): string;
  /** The command that marks the start of a test in the vendor's command log. */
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
    // LambdaTest documents no limit, so this is a cautious guess.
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

/** The capabilities to add for this vendor. The user's own take precedence. */
export function vendorCapabilities(vendor: Vendor, capabilities: Capabilities = {}): Capabilities {
  if (capabilities.webSocketUrl === false) return {};
  const options = vendor.bidiOptions(vendorOptions(vendor, capabilities));
  return options ? { [ownKey(vendor, capabilities) ?? vendor.optionsKey]: options } : { webSocketUrl: undefined };
}
