import type * as playwright from '@playwright/test';
import { EventEmitter } from 'node:events';
import { CallSite } from '../base/call-site';
import { unlessAborted, within } from '../base/deadline';
import { abortError, type WaitOptions } from '../core/calls/run-call';
import { DrivewrightError, PageClosedError, TimeoutError } from '../errors';
import type { DevToolsChannel } from '../protocol/devtools-channel';
import type { AnyValue } from './js-handle';
import { ListenerCalls } from './listener-calls';

/** A session of the Chrome DevTools Protocol. Playwright's type knows each of its commands and events. */
export class CDPSession extends EventEmitter implements playwright.CDPSession {
  readonly #channel: DevToolsChannel;
  #isClosed = false;

  constructor(channel: DevToolsChannel) {
    super();
    this.setMaxListeners(0);
    this.#channel = channel;
    const calls = new ListenerCalls(this);
    channel.on('event', (method, params) => {
      calls.emit(method, params);
      calls.emit('event', { method, params });
    });
    channel.on('close', () => {
      this.#isClosed = true;
      calls.emit('close', this);
    });
  }

  async send(method: string, params?: object, options: WaitOptions = {}): Promise<AnyValue> {
    const site = new CallSite();
    if (typeof method !== 'string') throw new DrivewrightError('cdpSession.send: the method must be a string');
    const { timeout, signal } = options;
    const title = `cdpSession.send ${method}`;
    try {
      signal?.throwIfAborted();
      const sent = this.#channel.send(method, params);
      const reply = signal ? unlessAborted(signal, sent) : sent;
      if (!timeout) return await reply;
      return await within(timeout, reply, () => {
        throw new TimeoutError(`${title}: timed out after ${timeout} ms`);
      });
    } catch (error) {
      throw site.setStack(signal?.aborted ? abortError(title, signal.reason) : error);
    }
  }

  async detach(): Promise<void> {
    if (this.#isClosed) throw new PageClosedError('cdpSession.detach: the session or its page has been closed');
    await this.#channel.detach();
  }
}
