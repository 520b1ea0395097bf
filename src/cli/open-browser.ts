// A browser outside the runner, for commands and benchmarks.
import type { WebDriver } from 'selenium-webdriver';
import type { Page } from '../api/page';
import { wrap } from '../api/wrappers';
import type { ContextOptions } from '../core/context';
import { BrowserHost } from '../core/host/browser-host';
import { Lease } from '../core/host/lease';
import { WorkerState } from '../core/host/worker-state';
import { readSettings, type UserSettings } from '../launch/read-settings';
import type { Session } from '../launch/session';
import { DriverHost } from '../selenium/driver-host';

export interface OpenBrowser {
  page: Page;
  driver: WebDriver;
  session: Session;
  close: () => Promise<void>;
}

const DEFAULTS = { viewport: { width: 1280, height: 720 }, testIdAttribute: 'data-testid', actionTimeout: 5000 };

export async function openBrowser(
  options: UserSettings & Partial<Omit<ContextOptions, 'driver'>>,
): Promise<OpenBrowser> {
  const host = new BrowserHost(new WorkerState(), readSettings(options));
  const drivers = new DriverHost(host);
  const { testIdAttribute = DEFAULTS.testIdAttribute } = options;
  const lease = new Lease(host, host.settings, 'none', {
    ...DEFAULTS,
    ...options,
    testIdAttribute,
    driver: () => drivers.driver(),
  });
  lease.onOpen.push((context) => drivers.beginTest(context));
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
