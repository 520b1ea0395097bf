// A browser outside the runner, for commands and benchmarks.
import type { WebDriver } from 'selenium-webdriver';
import type { Session } from '../session/session';
import { SessionHost } from '../session/session-host';
import type { SessionSettings } from '../session/settings';
import type { Page } from './page';
import { Tabs, type ContextOptions } from './tabs';

export interface OpenBrowser {
  page: Page;
  driver: WebDriver;
  session: Session;
  close(): Promise<void>;
}

export async function openBrowser(options: SessionSettings & Partial<Omit<ContextOptions, 'driver'>>): Promise<OpenBrowser> {
  const host = new SessionHost(options);
  try {
    const [session, driver] = await Promise.all([host.acquire(), host.driver()]);
    const defaults = { viewport: { width: 1280, height: 720 }, testIdAttribute: 'data-testid', actionTimeout: 5000 };
    const tabs = new Tabs(session, { ...defaults, ...options, driver: () => host.driver() });
    const { page } = await tabs.open();
    return { page, driver, session, close: () => tabs.end().then(() => host.close()) };
  } catch (error) {
    await host.close();
    throw error;
  }
}
