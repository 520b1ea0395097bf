// Lets a second BiDi client, such as Selenium's own, share our session. It receives only the events that it subscribed
// to, cannot end our subscriptions, and has its additions undone when its scope closes.
import type { WebSocket } from 'ws';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import { DEFAULT_USER_CONTEXT, type Connection } from '../connection';
import { SANDBOX } from './sandbox';
import type { Bidi } from './socket';

interface Subscription {
  id?: string;
  events: string[];
  contexts?: string[];
  userContexts?: string[];
}

interface Command {
  id: number;
  method: string;
  params?: Record<string, unknown>;
}

interface EventParams {
  context?: string | null;
  parent?: string | null;
  source?: { context?: string };
  sandbox?: string;
  channel?: string;
}

interface Message {
  id?: number;
  type: string;
  method?: string;
  params?: EventParams;
  result?: Record<string, string>;
}

/** Commands that change nothing, or only what a reset restores anyway. */
const HARMLESS =
  /^(\w+\.(get|remove)\w+|session\.(status|subscribe|unsubscribe)|input\.\w+|script\.(evaluate|callFunction|disown)|network\.(continue\w+|failRequest|provideResponse|disownData)|browsingContext\.(navigate|reload|traverseHistory|captureScreenshot|print|locateNodes|handleUserPrompt))$/;

/** The command that undoes each of these. Its parameters are the result of the original command. */
const UNDONE_BY: Record<string, 'script.removePreloadScript' | 'network.removeIntercept' | undefined> = {
  'script.addPreloadScript': 'script.removePreloadScript',
  'network.addIntercept': 'network.removeIntercept',
};

const isPartOf = (event: string, name: string): boolean => event === name || event.startsWith(`${name}.`);

export class BidiSecondClient {
  private readonly subscriptions = new Set<Subscription>();
  private readonly channels = new Set<string>();
  private readonly onReply = new Map<number, (reply: Message) => void>();
  /** What the client has added and not removed: the command that removes it, keyed by its parameters as JSON. */
  private readonly added = new Map<string, string>();
  private ownIds = 2 ** 31 - 1;

  /** `socket` is a second WebSocket to the session. `sendToClient` passes a message to the client. */
  constructor(
    private readonly host: { bidi: Bidi; connection: Connection; userContext(): string },
    private readonly socket: WebSocket,
    private readonly scope: Scope,
    private readonly sendToClient: (text: string) => void,
  ) {
    socket.on('message', (data: Buffer) => this.receive(data.toString()));
    socket.on('error', log.protocol.dropped("the session's own socket reports a loss"));
    scope.add(() => this.undo().finally(() => socket.terminate()));
  }

  send(text: string): void {
    const command = JSON.parse(text, (key, value: unknown) => {
      if (key === 'channel' && typeof value === 'string') this.channels.add(value);
      return value;
    }) as Command;
    const { id, method, params = {} } = command;
    const remover = UNDONE_BY[method];
    if (method === 'session.unsubscribe') return this.unsubscribe(command);
    if (method === 'network.continueWithAuth' && params.credentials)
      this.host.connection.emit('beyondWipe', "a password was given through Selenium's BiDi");
    if (method === 'session.subscribe') this.subscribe(id, { events: [], ...params });
    else if (remover) this.onReply.set(id, ({ result }) => result && this.noteAdded(remover, result));
    else if (this.added.get(JSON.stringify(params)) === method) this.added.delete(JSON.stringify(params));
    else if (!HARMLESS.test(method) || method === 'browser.removeUserContext')
      this.scope.cannotUndo(`a reset cannot undo ${method}, which was sent through Selenium's BiDi`);
    this.socket.send(this.withUserContext(command) ?? text);
  }

  /** Adds the test's user context to a command that names none, which would otherwise act on the default one. */
  private withUserContext(command: Command): string | undefined {
    const { method, params = {} } = command;
    const userContext = this.host.userContext();
    if (userContext === DEFAULT_USER_CONTEXT) return undefined;
    const withParams = (more: object): string => JSON.stringify({ ...command, params: { ...params, ...more } });
    if (method.startsWith('storage.') && !params.partition)
      return withParams({ partition: { type: 'storageKey', userContext } });
    const takesOne =
      method === 'permissions.setPermission' || (method === 'browsingContext.create' && !params.referenceContext);
    return takesOne && !params.userContext ? withParams({ userContext }) : undefined;
  }

  private noteAdded(remover: string, result: Record<string, string>): void {
    this.added.set(JSON.stringify(result), remover);
    if (result.intercept) this.host.bidi.secondClientIntercepts.add(result.intercept);
  }

  /** Registers the subscription before the reply, since a browser sends some events ahead of it. */
  private subscribe(id: number, subscription: Subscription): void {
    if (Array.isArray(subscription.events)) this.subscriptions.add(subscription);
    this.onReply.set(id, ({ result }) => {
      if (result) subscription.id = result.subscription;
      else this.subscriptions.delete(subscription);
    });
  }

  /** Unsubscribes by subscription id. Doing it by event name would end our own subscription to that event too. */
  private unsubscribe(command: Command): void {
    const { events = [], subscriptions: ids = [] } = (command.params ?? {}) as Record<string, string[] | undefined>;
    const ended = new Set(ids);
    for (const subscription of this.subscriptions) {
      subscription.events = subscription.events.filter((event) => !events.some((name) => isPartOf(event, name)));
      if (subscription.events.length && !ended.has(subscription.id ?? '')) continue;
      this.subscriptions.delete(subscription);
      if (subscription.id) ended.add(subscription.id);
    }
    if (ended.size) this.socket.send(JSON.stringify({ ...command, params: { subscriptions: [...ended] } }));
    else this.sendToClient(JSON.stringify({ type: 'success', id: command.id, result: {} }));
  }

  private receive(text: string): void {
    const message = JSON.parse(text) as Message;
    const { id = -1, method = '', params = {} } = message;
    this.onReply.get(id)?.(message);
    this.onReply.delete(id);
    if (!this.scope.isClosed && (message.type !== 'event' || this.wants(method, params))) this.sendToClient(text);
  }

  /** Filters events, since a browser may send each one to every socket of the session, whichever subscribed. */
  private wants(method: string, { context, parent, source, sandbox, channel }: EventParams): boolean {
    if (sandbox === SANDBOX || (channel !== undefined && !this.channels.has(channel))) return false;
    const { connection } = this.host;
    const frame = parent ?? context ?? source?.context;
    const tab = frame && connection.tabOf(frame);
    const isInReach = ({ contexts, userContexts }: Subscription): boolean => {
      if (contexts) return contexts.some((other) => other === frame || (!!tab && connection.tabOf(other) === tab));
      return !userContexts || !tab || userContexts.some((other) => connection.knownTabs(other).includes(tab));
    };
    return [...this.subscriptions].some((one) => one.events.some((name) => isPartOf(method, name)) && isInReach(one));
  }

  private async undo(): Promise<void> {
    if (this.host.bidi.isClosed) return;
    // A pending command may still add something that we would not remove.
    if (this.onReply.size) this.scope.cannotUndo("the test ended in the middle of a command of Selenium's BiDi");
    const ids = [...this.subscriptions].flatMap(({ id }) => id ?? []);
    await Promise.all([
      ...[...this.added].map(([params, method]) => this.ask(method, JSON.parse(params) as object)),
      ids.length && this.ask('session.unsubscribe', { subscriptions: ids }),
    ]);
  }

  private ask(method: string, params: object): Promise<void> {
    const id = this.ownIds--;
    this.socket.send(JSON.stringify({ id, method, params }));
    return new Promise((resolve, reject) =>
      this.onReply.set(id, ({ result }) => (result ? resolve() : reject(new Error(`${method} was refused`)))),
    );
  }
}
