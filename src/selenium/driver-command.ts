// Sends one command of the user's `driver` to the browser.
import type { CoreBrowser } from '../core/browser';
import type { RawCommand } from '../protocol/connection';
import type { HttpReply } from '../protocol/http-client';
import { replyWith } from '../protocol/transport';
import { DriverChanges } from './driver-changes';

async function closesLastWindow({ connection }: CoreBrowser, { method, path }: RawCommand): Promise<boolean> {
  if (method !== 'DELETE' || path !== '/window' || (await connection.tabs()).length > 1) return false;
  return (await connection.raw({ method: 'GET', path })).status < 400;
}

export async function sendDriverCommand(browser: CoreBrowser, command: RawCommand): Promise<HttpReply> {
  browser.closed.throwIfAborted();
  if (await closesLastWindow(browser, command)) {
    await browser.session.end('the test closed its last window');
    return replyWith([]);
  }
  await browser.part(DriverChanges).before(command);
  return browser.connection.raw(command, browser.userContext);
}
