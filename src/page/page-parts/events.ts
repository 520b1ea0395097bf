// A page's events.
import type { Call } from '../call/call';
import { runCall, type CallSpec } from '../call/run-call';
import type { Dialog } from '../dialog';
import { eventOptions, Events, type EventWait, type Listener } from '../events';
import { FileChoosers, type FileChooser } from '../file-chooser';
import { LocatorRoot } from '../locator-root';
import type { Page } from '../page';
import { bidiSource, followLogs, sharedSources, type SharedEvents } from '../shared-events';

export interface PageEvents extends SharedEvents {
  close: Page;
  /** With no listener, dialogs are dismissed. A listener has to answer them. */
  dialog: Dialog;
  domcontentloaded: Page;
  /** A file input wants to open its dialog. */
  filechooser: FileChooser;
  load: Page;
  /** An exception that the page did not catch. */
  pageerror: Error;
  popup: Page;
}

export abstract class PageWithEvents extends LocatorRoot {
  /** @internal */
  readonly events = new Events<PageEvents>({
    ...sharedSources(() => this.tab.owner),
    close: null,
    dialog: null,
    domcontentloaded: () => this.tab.session.requireBidi("The event 'domcontentloaded'", 'Use waitForLoadState().'),
    load: () => this.tab.session.requireBidi("The event 'load'", 'Use waitForLoadState().'),
    filechooser: bidiSource(
      () => this.tab.owner,
      'filechooser',
      (tabs) => tabs.part(FileChoosers).catchIn(this.tab),
    ),
    pageerror: bidiSource(() => this.tab.owner, 'pageerror', followLogs),
    popup: null,
  });

  on<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    this.events.add('on', event, listener);
    return this;
  }

  once<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    this.events.add('once', event, listener);
    return this;
  }

  off<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    this.events.remove(event, listener);
    return this;
  }

  addListener<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    return this.on(event, listener);
  }

  removeListener<Name extends keyof PageEvents>(event: Name, listener: Listener<PageEvents[Name]>): this {
    return this.off(event, listener);
  }

  removeAllListeners(event?: keyof PageEvents): this {
    this.events.clear(event);
    return this;
  }

  /** The next such event. Start the wait before the action that causes it. */
  async waitForEvent<Name extends keyof PageEvents>(
    event: Name,
    wait?: EventWait<PageEvents[Name]>,
  ): Promise<PageEvents[Name]> {
    const options = eventOptions(wait);
    this.events.prepare(event);
    return this.run(`waitForEvent('${event}')`, { kind: 'wait', options, accepts: ['predicate'] }, (call) => {
      call.outlivesTab = event === 'close';
      return this.events.next(call, event, options.predicate);
    });
  }

  /** @internal */
  protected run<T>(title: string, spec: Omit<CallSpec, 'title'>, body: (call: Call) => Promise<T>): Promise<T> {
    return runCall(this.tab, { ...spec, title }, body);
  }
}
