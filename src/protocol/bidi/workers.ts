// Follows dedicated workers through the events for realms.
import { EventEmitter } from 'node:events';
import type { Script } from 'webdriver-bidi-protocol';
import { log } from '../../base/log';
import { Shared, type Scope } from '../../base/scope';
import { ProtocolError } from '../classify-error';
import type { WorkerInfo, Workers } from '../features';
import type { ScriptReply } from '../script';
import type { Bidi } from './socket';

export class BidiWorkers implements Workers {
  /** The frame of each realm. For a worker, it is the frame that started it. */
  private readonly frames = new Map<string, string>();
  private readonly workers = new Map<string, WorkerInfo>();
  private readonly events = new EventEmitter().setMaxListeners(0);
  private readonly subscription = new Shared(async (scope) => {
    scope.add(() => [this.frames, this.workers].forEach((known) => known.clear()));
    await Promise.all([
      this.bidi.subscribe(scope, 'script.realmDestroyed'),
      this.bidi.subscribe(scope, 'script.realmCreated'),
    ]);
    await this.catchUp(scope);
  });

  /** `areAlwaysFollowed` is set if the session subscribes to realm events anyway. */
  constructor(
    protected readonly bidi: Bidi,
    readonly areAlwaysFollowed = false,
  ) {
    bidi.on('script.realmCreated', (realm) => {
      if (realm.type !== 'dedicated-worker' || this.frames.has(realm.owners[0])) return this.created(realm);
      this.catchUp(undefined, realm).catch(log.protocol.dropped('the worker has gone with its page'));
    });
    bidi.on('script.realmDestroyed', ({ realm }) => {
      this.frames.delete(realm);
      if (this.workers.delete(realm)) this.events.emit('ended', realm);
    });
  }

  follow(scope: Scope, began: (worker: WorkerInfo) => void, ended: (id: string) => void): Promise<unknown> {
    for (const worker of this.workers.values()) began(worker);
    this.events.on('began', began).on('ended', ended);
    scope.add(() => this.events.off('began', began).off('ended', ended));
    return this.areAlwaysFollowed ? Promise.resolve() : this.subscription.use(scope);
  }

  async call(realm: string, functionDeclaration: string): Promise<ScriptReply> {
    const params = { functionDeclaration, target: { realm }, awaitPromise: true };
    const reply = await this.bidi.send('script.callFunction', params);
    if (reply.type === 'exception') throw new ProtocolError('javascript error', reply.exceptionDetails.text);
    const [json] = (reply.result as Script.ArrayRemoteValue).value as [Script.StringValue];
    return [json.value];
  }

  /** Asks for the current realms, since a browser may not report existing ones, nor that of every new document. */
  private async catchUp(scope?: Scope, ...announced: Script.RealmInfo[]): Promise<void> {
    const { realms } = await this.bidi.send('script.getRealms', {});
    for (const wanted of ['window', 'dedicated-worker'])
      for (const realm of [...realms, ...announced]) if (realm.type === wanted && !scope?.isClosed) this.created(realm);
  }

  private created(realm: Script.RealmInfo): void {
    if (realm.type === 'window') this.frames.set(realm.realm, realm.context);
    const frame = realm.type === 'dedicated-worker' ? this.frames.get(realm.owners[0]) : undefined;
    if (!frame || this.workers.has(realm.realm)) return;
    // Chromium and Firefox both report the worker script's whole URL as `origin`.
    const worker = { id: realm.realm, frame, url: realm.origin };
    this.frames.set(worker.id, frame);
    this.workers.set(worker.id, worker);
    this.events.emit('began', worker);
  }
}
