// `chromium`, `firefox` and `webkit`, which start a browser outside the fixtures.
import type * as playwright from '@playwright/test';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { BrowserType } from '../api/browser-type';
import type { BrowserLaunchOptions } from '../api/public-types';
import { wrap } from '../api/wrappers';
import { chooseBrowser } from '../browsers/choose';
import type { SessionSettings } from '../browsers/settings';
import { BrowserHost } from '../core/host/browser-host';
import { Contexts } from '../core/host/contexts';
import type { RunningTest, WorkerState } from '../core/host/worker-state';
import { UnsupportedError } from '../errors';
import { isLaunchOption } from '../launch/launch-options';
import { checkLaunchOptions } from '../launch/option-types';
import { prepareContext } from './prepare-context';
import { suiteSettings } from './suite-settings';

type Name = SessionSettings['browserName'];

/** In a test or hook, the project's settings are the defaults. Those that name a program hold only for its own browser. */
function settingsFor(
  test: RunningTest | undefined,
  browserName: Name,
  options: BrowserLaunchOptions,
  forContext: object = {},
): SessionSettings {
  checkLaunchOptions(options);
  const project = test?.settings;
  const inherited: Partial<SessionSettings> =
    project?.browserName === browserName ? project : { headless: project?.headless, gridUrl: project?.gridUrl };
  const { headless, channel, gridUrl, capabilities, driverPath, ...launchOptions } = options;
  return suiteSettings({
    ...forContext,
    browserName,
    headless: headless ?? inherited.headless,
    channel: channel ?? inherited.channel,
    gridUrl: gridUrl ?? inherited.gridUrl,
    capabilities: capabilities ?? inherited.capabilities,
    driverPath: driverPath ?? inherited.driverPath,
    launchOptions: { ...inherited.launchOptions, ...launchOptions },
  });
}

/** Its options are those of a launch and of a context together. An empty `folder` stands for a temporary profile. */
function persistentSettings(
  test: RunningTest | undefined,
  name: Name,
  folder: string,
  options: object,
): SessionSettings {
  const isForLaunch = ([key]: [string, unknown]): boolean =>
    isLaunchOption(key) || /^(gridUrl|capabilities|driverPath)$/.test(key);
  const forLaunch = Object.fromEntries(Object.entries(options).filter(isForLaunch));
  const settings = settingsFor(test, name, forLaunch, { ...test?.contextOptions, ...options });
  if (settings.gridUrl || !chooseBrowser(settings).takesProfile)
    throw new UnsupportedError(
      'launchPersistentContext() in WebKit or on a Grid',
      'Keep a sign-in with `storageState`.',
    );
  if (!folder) return settings;
  mkdirSync(folder, { recursive: true });
  return { ...settings, userDataDir: resolve(folder) };
}

async function launch(worker: WorkerState, settings: SessionSettings): Promise<Contexts> {
  const driver = (): Promise<never> =>
    Promise.reject(new UnsupportedError('`driver` for a browser from `launch()`', 'Use the `browser` fixture.'));
  const host = new BrowserHost(worker, settings);
  const contexts = new Contexts(host, { isShared: false, driver, prepare: prepareContext });
  await contexts.browser();
  return contexts;
}

/** @internal */
export function browserTypesOf(worker: WorkerState): Record<Name, BrowserType> {
  const browserType = (name: Name): BrowserType =>
    new BrowserType(
      name,
      (options, folder) =>
        launch(
          worker,
          folder === undefined
            ? settingsFor(worker.test, name, options)
            : persistentSettings(worker.test, name, folder, options),
        ),
      wrap,
    );
  return { chromium: browserType('chromium'), firefox: browserType('firefox'), webkit: browserType('webkit') };
}

/**
 * The `playwright` fixture, with our browser types. The runner's own fixtures use the same object, so its methods must
 * go on seeing the runner's.
 * @internal
 */
export function withOurBrowsers<T extends object>(playwright: T, browserTypes: Record<Name, BrowserType>): T {
  return new Proxy(playwright, {
    get(target, name) {
      if (Object.hasOwn(browserTypes, name)) return Reflect.get(browserTypes, name) as unknown;
      const value: unknown = Reflect.get(target, name);
      return typeof value === 'function' ? (value.bind(target) as unknown) : value;
    },
  });
}

/** Playwright's type, whose `launch()` also takes the options that say where Selenium finds the browser. */
export interface SeleniumBrowserType extends playwright.BrowserType {
  /** Also takes `gridUrl`, `capabilities` and `driverPath`. */
  launch(options?: BrowserLaunchOptions): Promise<playwright.Browser>;
}
