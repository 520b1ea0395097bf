import type * as playwright from '@playwright/test';
import { EventEmitter } from 'node:events';
import { CallSite } from '../base/call-site';
import { DrivewrightError, PageClosedError } from '../errors';
import type { DevToolsChannel } from '../protocol/devtools-channel';
import { emitSafely } from './emit-safely';

/** A session of the Chrome DevTools Protocol. Playwright's type knows each of its commands and events. */
export type CDPSession = playwright.CDPSession;

class Session extends EventEmitter {
  readonly #channel: DevToolsChannel;
  #isOver = false;

  constructor(channel: DevToolsChannel) {
    super();
    this.setMaxListeners(0);
    this.#channel = channel;
    channel.on('event', (method, params) => {
      emitSafely(this, method, params);
      emitSafely(this, 'event', { method, params });
    });
    channel.on('close', () => {
      this.#isOver = true;
      emitSafely(this, 'close', this);
    });
  }

  async send(method: string, params?: object): Promise<unknown> {
    const site = new CallSite();
    if (typeof method !== 'string') throw new DrivewrightError('cdpSession.send: the method must be a string');
    return this.#channel.send(method, params).catch((error: unknown) => {
      throw site.setStack(error);
    });
  }

  async detach(): Promise<void> {
    if (this.#isOver) throw new PageClosedError('cdpSession.detach: the session or its page has been closed');
    await this.#channel.detach();
  }
}

/** @internal */
export const cdpSession = (channel: DevToolsChannel): CDPSession => new Session(channel) as unknown as CDPSession;
