// Follows tabs, frames, navigations and dialogs through BiDi's events.
import type { EventEmitter } from 'node:events';
import { DEFAULT_USER_CONTEXT, type ConnectionEvents, type DialogInfo, type ReportedState } from '../connection';
import type { Bidi } from './socket';

interface Node {
  tab: string;
  userContext: string;
  parent?: string;
  url?: string;
  name?: string;
  state?: ReportedState;
  /** The id of the navigation that loaded the current document. */
  navigation?: string | null;
  /** The URL and time at which the frame's latest navigation started. */
  leaving?: { url: string; timestamp: number };
}

interface Created {
  context: string;
  userContext?: string;
  parent?: string | null;
  originalOpener?: string | null;
  url?: string;
}

const LOADS_DOCUMENT = /^(https?|file|filesystem|data|blob|about|view-source|chrome[\w-]*|edge|moz-extension):/;

/** Edge's downloads hub is part of its own window, but BiDi reports it as a tab that opens at this address. */
const INTERNAL_TAB = /^(edge|chrome):\/\/downloads/;

export class FrameTree {
  readonly dialogs = new Map<string, DialogInfo & { context: string }>();
  /** The id of the pending navigation, by frame. */
  readonly navigating = new Map<string, string | null>();
  /** Tabs that the browser has opened for itself, and their frames. They are hidden from tests. */
  readonly internalContexts = new Set<string>();
  private readonly nodes = new Map<string, Node>();
  private readonly ignored = new Set<string>();

  constructor(
    bidi: Bidi,
    private readonly events: EventEmitter<ConnectionEvents>,
  ) {
    bidi.on('browsingContext.contextCreated', (event) => this.created(event));
    bidi.on('browsingContext.contextDestroyed', ({ context }) => this.destroyed(context));
    this.followNavigations(bidi);
    bidi.on('browsingContext.userPromptOpened', (dialog) => {
      const tab = this.get(dialog.context)?.tab ?? dialog.context;
      this.dialogs.set(tab, dialog);
      events.emit('dialogOpened', tab, dialog);
    });
    bidi.on('browsingContext.userPromptClosed', ({ context, type, accepted, userText }) => {
      const tab = this.get(context)?.tab ?? context;
      if (type === 'beforeunload' && !accepted) {
        events.emit('stayed', tab);
        for (const frame of new Set([context, tab])) this.settled({ context: frame, navigation: null });
      }
      if (this.dialogs.delete(tab)) events.emit('dialogClosed', tab, { accepted, text: userText });
    });
  }

  get(frame: string | null): Readonly<Node> | undefined {
    return this.nodes.get(frame ?? '');
  }

  where(matches: (node: Node) => boolean): string[] {
    return [...this.nodes].filter(([, node]) => matches(node)).map(([id]) => id);
  }

  rename(frame: string, name: string): void {
    const node = this.nodes.get(frame);
    if (node) node.name = name;
  }

  /** BiDi reports no navigation for an `<iframe>` without a URL, so its `navigated` event is emitted here. */
  loadedBlank(frame: string, url: string): void {
    const node = this.nodes.get(frame);
    if (!node?.parent || node.url !== undefined || this.navigating.has(frame) || !url.startsWith('about:blank')) return;
    node.url = url;
    this.events.emit('navigated', frame, url, false);
  }

  /** Ignores the next `contextCreated` event for this frame, which no longer exists. */
  ignore(frame: string): void {
    this.ignored.add(frame);
  }

  isTab(frame: string): boolean {
    return this.get(frame)?.tab === frame;
  }

  userContextOf(frame: string | null): string | undefined {
    return this.get(frame)?.userContext;
  }

  created({ context, userContext = DEFAULT_USER_CONTEXT, parent, originalOpener = null, url = '' }: Created): void {
    if (this.nodes.has(context) || this.ignored.delete(context)) return;
    if (parent ? this.internalContexts.has(parent) : INTERNAL_TAB.test(url))
      return void this.internalContexts.add(context);
    if (parent) {
      const above = this.get(parent);
      this.nodes.set(context, { tab: above?.tab ?? parent, userContext: above?.userContext ?? userContext, parent });
      this.events.emit('frameAttached', context, parent);
    } else {
      this.nodes.set(context, { tab: context, userContext });
      this.events.emit('tabOpened', context, this.get(originalOpener)?.tab, userContext);
    }
  }

  destroyed(context: string): void {
    const node = this.get(context);
    if (!node) return;
    for (const child of this.where(({ parent, tab }) => parent === context || (!!parent && tab === context)))
      this.destroyed(child);
    if (node.parent) this.events.emit('frameDetached', context);
    this.nodes.delete(context);
    this.dialogs.delete(context);
    if (this.navigating.delete(context)) this.events.emit('navigation', context);
    if (!node.parent) this.events.emit('tabClosed', context);
  }

  private followNavigations(bidi: Bidi): void {
    bidi.on('browsingContext.navigationStarted', ({ context, navigation, url, timestamp }) => {
      // A link to another program, such as `mailto:`, starts a navigation that never ends, so it is not tracked.
      if (!LOADS_DOCUMENT.test(url)) return;
      this.navigating.set(context, navigation);
      const node = this.nodes.get(context);
      if (node) node.leaving = { url, timestamp };
      this.events.emit('navigationStarted', context, url, navigation);
      this.events.emit('navigation', context);
    });
    for (const name of ['navigationCommitted', 'fragmentNavigated', 'historyUpdated'] as const) {
      bidi.on(`browsingContext.${name}`, (event) => {
        const { context, url } = event;
        const node = this.nodes.get(context);
        if (node) node.url = url;
        if (node && name === 'navigationCommitted')
          Object.assign(node, { state: 'commit', navigation: 'navigation' in event ? event.navigation : null });
        this.events.emit('navigated', context, url, name === 'navigationCommitted', node?.navigation);
      });
    }
    const endings = [
      'navigationCommitted',
      'navigationFailed',
      'navigationAborted',
      'fragmentNavigated',
      'downloadWillBegin',
    ] as const;
    for (const name of endings) bidi.on(`browsingContext.${name}`, (event) => this.settled(event));
    for (const [name, state] of [
      ['domContentLoaded', 'domcontentloaded'],
      ['load', 'load'],
    ] as const) {
      bidi.on(`browsingContext.${name}`, (event) => {
        const node = this.nodes.get(event.context);
        // Firefox reports the old document's load events with the id of the navigation that is replacing it.
        const leaving = this.navigating.has(event.context) && node?.url === event.url ? node.leaving : undefined;
        const isLeft = !!leaving && (leaving.url !== event.url || leaving.timestamp > event.timestamp);
        // The old document's events may also arrive after the new document has committed.
        const isShown = node?.navigation === event.navigation || node?.url === event.url;
        if (node && isShown && !(isLeft && state === 'domcontentloaded')) node.state = state;
        if (!isLeft) this.settled(event);
        this.events.emit('loadState', event.context, state);
      });
    }
    bidi.on('browsingContext.domContentLoaded', ({ context, url }) => this.loadedBlank(context, url));
    // A navigation that fails, or gets a 204 or 205 response, does not always get an event that ends it.
    bidi.on('network.fetchError', (event) => event.navigation && this.settled(event));
    bidi.on('network.responseStarted', (event) => {
      if (event.navigation && [204, 205].includes(event.response.status)) this.settled(event);
    });
  }

  private settled({ context, navigation }: { context: string | null; navigation: string | null }): void {
    if (!context || !this.navigating.has(context) || (navigation && this.navigating.get(context) !== navigation))
      return;
    this.navigating.delete(context);
    this.events.emit('navigation', context);
  }
}
