// Applies Playwright's context options, to the test's own context and to one from `browser.newContext()`.
import { devices } from '@playwright/test';
import { isDeepStrictEqual } from 'node:util';
import { notice } from '../base/notice';
import type { CoreContext } from '../core/context';
import { applyOptions, type NewContextOptions } from '../core/emulation/apply-options';
import { applyStorageState, loadStorageState } from '../core/storage/storage-state';
import { UnsupportedError } from '../errors';
import { recordPages } from '../report/recording/context-videos';

/** The options that WebDriver cannot honour, and what to do instead of each. */
const REFUSED = {
  clientCertificates:
    "Install the certificate in the browser's profile. Pass a browser argument or preference through `launchOptions` or `capabilities`.",
  connectOptions: 'Set `gridUrl` to run on a remote browser.',
};

/** These cannot change what a test sees. */
const IGNORED = {
  logger: 'Set DEBUG=drivewright:api to see each call.',
  reuseContext: 'The browser is always kept between tests.',
};

function refuseUnsupported(values: Record<string, unknown>): void {
  for (const [name, alternative] of Object.entries(IGNORED))
    if (values[name]) notice(`The option \`${name}\` is ignored. ${alternative}`);
  for (const [name, alternative] of Object.entries(REFUSED))
    if ([values[name] ?? []].flat().length) throw new UnsupportedError(`The option \`${name}\``, alternative);
}

/** Without BiDi or in an older browser, a spread such as `devices['Desktop Safari']` stands for the real browser as it is. */
function withoutDesktopDevice(options: NewContextOptions): NewContextOptions {
  const device = Object.entries(devices).find(
    ([name, { userAgent }]) => /^Desktop \w+$/.test(name) && userAgent === options.userAgent,
  )?.[1];
  const isDevices = ([name, value]: [string, unknown]): boolean =>
    isDeepStrictEqual(Reflect.get(device ?? {}, name), value);
  return Object.fromEntries(Object.entries(options).filter((entry) => !isDevices(entry)));
}

/** Checks the options before anything is opened, and returns the way to apply them. */
export function prepareContext(options: NewContextOptions): (context: CoreContext) => Promise<void> {
  refuseUnsupported({ ...options });
  const state = options.storageState && loadStorageState(options.storageState);
  return async (context) => {
    if (state) await applyStorageState(context, state);
    if (options.recordVideo) recordPages(context, options.recordVideo);
    const canEmulateDevices = context.connection.features?.emulation.canEmulateDevices;
    await applyOptions(context, canEmulateDevices ? options : withoutDesktopDevice(options));
  };
}
