// A page's top document, or an `<iframe>` in it. It owns its child frames, and the realms of its present document.
import { Scope } from '../base/scope';
import { DrivewrightError, PageClosedError } from '../errors';
import { readUrl } from '../in-page/scripts/document';
import { classify } from '../protocol/classify-error';
import type { FrameRef, RealmKind } from '../protocol/script';
import type { CorePage } from './page';
import { Realm } from './realm';

/** The `<iframe>` that shows a frame. */
export interface Container {
  element: string;
  scriptless?: boolean;
}

export const detached = (): Error => new PageClosedError('Frame was detached');

export class CoreFrame {
  readonly scope: Scope;
  private readonly below = new Map<string, CoreFrame>();
  private realms: Partial<Record<RealmKind, Realm>> = {};
  private address = 'about:blank';
  private reports = 0;
  /** The id of its `<iframe>` as last found in the parent. Classic WebDriver needs that to switch to the frame. */
  private element?: string;
  private foundContainer?: Container;
  private lastName = '';

  constructor(
    readonly page: CorePage,
    readonly id: string,
    readonly parent?: CoreFrame,
  ) {
    this.scope = new Scope((parent ?? page).scope);
    this.setUrl(page.connection.urlOf(id) ?? this.address);
    for (const child of page.connection.childrenOf(id)) this.child(child);
  }

  get url(): string {
    return this.address;
  }

  /** The `name` of its `<iframe>`, or else the `id`. */
  get name(): string {
    return (this.lastName = this.page.connection.nameOf?.(this.id) ?? this.lastName);
  }

  get children(): CoreFrame[] {
    return [...this.below.values()];
  }

  /** How many times the browser has reported a new URL. */
  get navigations(): number {
    return this.reports;
  }

  get isNavigating(): boolean {
    return this.page.connection.isNavigating(this.id);
  }

  get ref(): FrameRef {
    const path = this.parent && this.element ? [...this.parent.ref.path, this.element] : [];
    return { tab: this.page.id, id: this.id, path };
  }

  withDescendants(): CoreFrame[] {
    return [this, ...this.children.flatMap((child) => child.withDescendants())];
  }

  /** Gets or creates the child frame `id`. A script may find a frame before the browser's event for it arrives. */
  child(id: string, element?: string): CoreFrame {
    const known = this.below.get(id);
    const child = known ?? new CoreFrame(this.page, id, this);
    this.below.set(id, child);
    child.element = element ?? child.element;
    if (!known) this.page.frameEvents.report('frameattached', child);
    return child;
  }

  async container(): Promise<Container> {
    const { connection } = this.page;
    if (!connection.containerOf) return { element: this.element ?? '' };
    if (this.foundContainer) return this.foundContainer;
    const { element, attributes } = await connection.containerOf(this.id);
    const scriptless = attributes.sandbox !== undefined && !/\ballow-scripts\b/i.test(attributes.sandbox);
    return (this.foundContainer = { element, scriptless });
  }

  /** Throws if the frame has gone. Without BiDi, the only sign is that the driver rejects its `<iframe>` as stale. */
  async requireAttached(): Promise<void> {
    if (this.parent && this.element && !this.page.browser.hasBidi && !this.scope.isClosed) {
      await this.parent
        .realm('engine')
        .call("() => ['null']", [this.element])
        .catch((error: unknown) => {
          if (classify(error) !== 'changed') throw error;
          this.detach();
        });
    }
    this.scope.signal.throwIfAborted();
  }

  realm(wanted: RealmKind): Realm {
    // With JavaScript off, not even promises run in the page's realm. It holds no page state then, so use the sandbox.
    const kind = this.page.context.modes.javaScriptEnabled === false ? 'engine' : wanted;
    return (this.realms[kind] ??= new Realm(this, kind));
  }

  navigated(url: string, isNewDocument: boolean): void {
    this.reports++;
    this.setUrl(url);
    if (isNewDocument) {
      // Detach the old frames here, since the browser may keep them for a while or in its back-forward cache.
      for (const child of this.children) child.detach();
      for (const realm of Object.values(this.realms))
        void realm.scope.close(new DrivewrightError('its document has been replaced'));
      this.realms = {};
    }
    this.page.frameEvents.report('framenavigated', this);
  }

  /** Stores the URL that a script read, unless the browser has reported a navigation since the script was sent. */
  sawUrl(url: string, navigationsBefore: number): void {
    if (navigationsBefore === this.reports) this.setUrl(url);
  }

  async refreshUrl(): Promise<void> {
    const before = this.reports;
    this.sawUrl(await this.realm('engine').run(readUrl), before);
  }

  detach(): void {
    for (const child of this.children) child.detach();
    this.lastName = this.name;
    this.parent?.below.delete(this.id);
    void this.scope.close(detached());
    this.page.frameEvents.report('framedetached', this);
  }

  private setUrl(url: string): void {
    if (url !== this.address && url.startsWith('http')) this.page.context.origins.add(new URL(url).origin);
    this.address = url;
  }
}
