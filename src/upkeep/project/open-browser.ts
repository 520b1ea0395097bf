// A browser outside the runner, for commands and benchmarks.
import type { WebDriver } from 'selenium-webdriver';
import type { Page } from '../../api/page';
import { wrap } from '../../api/wrappers';
import { BrowserHost } from '../../core/host/browser-host';
import { Lease } from '../../core/host/lease';
import { WorkerState } from '../../core/host/worker-state';
import { readSettings } from '../../launch/read-settings';
import type { Session } from '../../launch/session';
import { prepareContext } from '../../runner/prepare-context';
import { DriverHost } from '../../selenium/driver-host';
import type { Use } from './mailbox';

export interface OpenBrowser {
  page: Page;
  driver: WebDriver;
  session: Session;
  close: () => Promise<void>;
}

const withoutUndefined = (use: Use): Use =>
  Object.fromEntries(Object.entries(use).filter(([, value]) => value !== undefined));

const DEFAULTS = { viewport: { width: 1280, height: 720 }, testIdAttribute: 'data-testid', actionTimeout: 5000 };

/** Takes what a project has in `use`. Nothing is recorded, since that belongs to a test. */
export async function openBrowser(use: Use): Promise<OpenBrowser> {
  const options = { ...DEFAULTS, ...use.contextOptions, ...withoutUndefined(use) };
  const applyOptions = prepareContext({ ...options, recordHar: undefined, recordVideo: undefined });
  const host = new BrowserHost(new WorkerState(), readSettings(options));
  const drivers = new DriverHost(host);
  const { baseURL, viewport, testIdAttribute, actionTimeout, navigationTimeout } = options;
  const lease = new Lease(host, host.settings, 'none', {
    ...{ baseURL, viewport, testIdAttribute, navigationTimeout },
    // A test's timeout ends a call that has none of its own, and a command has no such end.
    actionTimeout: actionTimeout || DEFAULTS.actionTimeout,
    driver: () => drivers.driver(),
  });
  lease.onOpen.push(applyOptions, (context) => drivers.beginTest(context));
  const close = async (): Promise<void> => {
    await drivers.endTest('none');
    await lease.end();
    await host.close();
  };
  try {
    const [page, driver] = await Promise.all([lease.open(), drivers.driver()]);
    return { page: wrap.page(page), driver, session: page.browser.session, close };
  } catch (error) {
    await close();
    throw error;
  }
}
