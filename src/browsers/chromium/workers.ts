// BiDi gives no user context for a service worker, and does not report an extension's. So DevTools follows them.
import { EventEmitter } from 'node:events';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import type { Bidi } from '../../protocol/bidi/socket';
import { BidiWorkers } from '../../protocol/bidi/workers';
import { ProtocolError } from '../../protocol/classify-error';
import type { WorkerInfo } from '../../protocol/features';
import type { ScriptReply } from '../../protocol/script';
import type { Transport } from '../../protocol/transport';
import { BrowserSocket } from './browser-socket';
import { senderOf, type TargetInfo } from './targets';

interface ServiceWorker extends WorkerInfo {
  userContext?: string;
  session?: Promise<string>;
}

interface Evaluated {
  result: { value: ScriptReply };
  exceptionDetails?: { text: string };
}

export class ChromiumWorkers extends BidiWorkers {
  private readonly serviceWorkers = new Map<string, ServiceWorker>();
  private readonly serviceWorkerEvents = new EventEmitter<{
    began: [ServiceWorker];
    ended: [string];
  }>().setMaxListeners(0);
  private discovering?: Promise<unknown>;

  constructor(
    bidi: Bidi,
    private readonly transport: Transport,
  ) {
    super(bidi, true);
  }

  discover(): Promise<unknown> {
    return (this.discovering ??= BrowserSocket.of(this.transport)
      .then((socket) => {
        socket.on('Target.targetCreated', (event: { targetInfo: TargetInfo }) => void this.register(event.targetInfo));
        socket.on('Target.targetDestroyed', ({ targetId }: TargetInfo) => {
          if (this.serviceWorkers.delete(targetId)) this.serviceWorkerEvents.emit('ended', targetId);
        });
        return socket.send('Target.setDiscoverTargets', { discover: true, filter: [{ type: 'service_worker' }] });
      })
      .catch(log.launch.dropped('only a list of service workers needs it')));
  }

  followServiceWorkers(
    scope: Scope,
    userContext: string,
    began: (worker: WorkerInfo) => void,
    ended: (id: string) => void,
  ): Promise<unknown> {
    const offer = (worker: ServiceWorker): unknown => worker.userContext === userContext && began(worker);
    this.serviceWorkers.forEach(offer);
    this.serviceWorkerEvents.on('began', offer).on('ended', ended);
    scope.add(() => this.serviceWorkerEvents.off('began', offer).off('ended', ended));
    return this.discover();
  }

  async call(id: string, source: string): Promise<ScriptReply> {
    const worker = this.serviceWorkers.get(id);
    if (!worker) return super.call(id, source);
    const socket = await BrowserSocket.of(this.transport);
    const sessionId = await (worker.session ??= socket.attach(id));
    const params = { expression: `(${source})()`, awaitPromise: true, returnByValue: true };
    const { result, exceptionDetails } = await socket.send<Evaluated>('Runtime.evaluate', params, sessionId);
    if (exceptionDetails) throw new ProtocolError('javascript error', exceptionDetails.text);
    return result.value;
  }

  private async register(target: TargetInfo): Promise<void> {
    const worker: ServiceWorker = { id: target.targetId, frame: '', url: target.url };
    this.serviceWorkers.set(worker.id, worker);
    const sender = await senderOf(this.bidi, target).catch(log.protocol.dropped('the session is over'));
    worker.userContext = sender?.workerOf;
    if (this.serviceWorkers.has(worker.id)) this.serviceWorkerEvents.emit('began', worker);
  }
}
