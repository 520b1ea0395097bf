// The state behind one JSHandle or ElementHandle: a value that a realm keeps, for as long as that realm's scope lasts.
import { randomUUID } from 'node:crypto';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import { DrivewrightError, LocatorError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import { describeNodes, keepNodes, kept, keptElsewhere, release, type Kept } from '../../in-page/scripts/handles';
import type { ScriptReply } from '../../protocol/script';
import { toSource } from '../engine/js-source';
import type { CorePage } from '../page';

export interface ValueRealm {
  readonly scope: Scope;
  call(source: string, elements?: string[]): Promise<ScriptReply>;
}

/** A frame or a worker. */
export interface ScriptHost {
  readonly page: CorePage;
  realm(kind: 'page'): ValueRealm;
  /** Rejects if it has gone. */
  requireAttached(): Promise<void>;
}

/** How a node was found. */
export interface Origin {
  text: string;
  /** What the handle matches as a locator once its node has left the document. */
  otherwise?: Step[];
}

const cores = new WeakMap<object, CoreHandle>();

/** Registers `wrapper` as the public object for a handle, so that it is recognised anywhere inside an argument. */
export const represent = (wrapper: object, core: CoreHandle): unknown => cores.set(wrapper, core);

export const handleOf = (value: unknown): CoreHandle | undefined => cores.get(value as object);

export const newKey = (): string => randomUUID();

/** Collects the handles inside a value that is being sent to `host`. */
export class SentHandles {
  /** What has to be done before the value is sent. */
  readonly pending: Promise<unknown>[] = [];

  constructor(private readonly host: ScriptHost) {}

  get ready(): Promise<unknown> {
    return Promise.all(this.pending);
  }

  readonly refer = (value: object): string | undefined => {
    const handle = handleOf(value);
    return handle && this.sourceOf(handle);
  };

  sourceOf(handle: CoreHandle): string {
    this.pending.push(handle.ready);
    return handle.sourceIn(this.host);
  }
}

export class CoreHandle {
  origin?: Origin;
  /** Resolves once the realm holds the value. */
  ready: Promise<unknown> = Promise.resolve();
  private readonly realm: ValueRealm;
  private id?: string;
  private isDisposed = false;
  private isLost = false;

  constructor(
    readonly host: ScriptHost,
    private readonly kept: Kept,
  ) {
    this.realm = host.realm('page');
  }

  /**
   * Creates handles from node ids. The nodes are stored in the realm in the background, which a handle awaits on first
   * use. Without `previews`, their previews are fetched at the same time.
   */
  static ofNodes(host: ScriptHost, ids: string[], previews?: string[] | null): CoreHandle[] {
    if (!ids.length) return [];
    const kept = ids.map((_id, index): Kept => ({ key: newKey(), isNode: true, preview: previews?.[index] }));
    const keeping = `(${keepNodes.toString()})(${JSON.stringify(kept.map(({ key }) => key))}, nodes)`;
    const describing = previews ? '[]' : `(${describeNodes.toString()})(...nodes)`;
    const ready = host
      .realm('page')
      .call(`(...nodes) => (${keeping}, ['null', ...${describing}])`, ids)
      .then(([, ...late]) => kept.forEach((each, index) => (each.preview ??= late[index])))
      .catch(log.api.dropped('a handle whose document has gone says so when it is used'));
    return kept.map((each, index) => Object.assign(new CoreHandle(host, each), { id: ids[index], ready }));
  }

  get isNode(): boolean {
    return !!this.kept.isNode;
  }

  /** The value itself, for a handle that holds a copy in Node and not a reference into the page. */
  get copy(): { value: unknown } | undefined {
    return this.kept.key ? undefined : { value: this.kept.value };
  }

  get preview(): string {
    if (this.isNode) return `JSHandle@${this.kept.preview ?? 'node'}`;
    return this.kept.preview ?? String(this.kept.value);
  }

  get isGone(): boolean {
    return this.isDisposed || this.isLost || this.realm.scope.isClosed;
  }

  requireAlive(): void {
    if (this.isDisposed) throw new LocatorError('the handle has been disposed');
    if (!this.copy && this.isGone)
      throw new LocatorError(
        'Execution context was destroyed: the document of this handle has been replaced or closed',
      );
  }

  /** Marks the handle as gone, because the browser no longer knows its node. */
  lose(): void {
    this.isLost = true;
  }

  /** An expression that gives the value to a script in `host`. */
  sourceIn(host: ScriptHost): string {
    this.requireAlive();
    if (this.copy) return toSource(this.copy.value, []);
    if (host === this.host) return this.lookUp();
    if (this.isNode && host.page === this.host.page) return `(${keptElsewhere.toString()})('${this.kept.key}')`;
    throw new DrivewrightError('JSHandles can be evaluated only in the context they were created in');
  }

  lookUp(mayBeGone = false): string {
    return `(${kept.toString()})('${this.kept.key}', ${mayBeGone})`;
  }

  /** The node's WebDriver id, by which other realms can reach it. */
  async getId(): Promise<string> {
    return (this.id ??= (await this.realm.call(`() => ['null', ${this.lookUp()}]`))[1] ?? '');
  }

  async dispose(): Promise<void> {
    const isKept = !this.copy && !this.isGone;
    this.isDisposed = true;
    if (!isKept) return;
    await this.ready;
    await this.realm
      .call(`() => (${release.toString()})('${this.kept.key}')`)
      .catch(log.api.dropped('a document that has gone keeps nothing'));
  }

  toJSON(): unknown {
    return this.kept.key;
  }
}
