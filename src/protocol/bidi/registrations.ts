// Subscriptions, scripts, intercepts and collectors belong to the session, and outlast the socket that made them.
// They are noted here as they come and go, so that none is left when another process takes the session over.
import type { CommandName } from './messages';

type Fields = Record<string, unknown>;

const KINDS = [
  { add: 'session.subscribe', remove: 'session.unsubscribe', field: 'subscription', list: 'subscriptions' },
  { add: 'script.addPreloadScript', remove: 'script.removePreloadScript', field: 'script' },
  { add: 'network.addIntercept', remove: 'network.removeIntercept', field: 'intercept' },
  { add: 'network.addDataCollector', remove: 'network.removeDataCollector', field: 'collector' },
] as const;

export type Removal = [method: CommandName, params: Fields];

export class Registrations {
  private readonly open = new Map<string, Removal>();

  /** The commands that would remove everything that is still registered. */
  get removals(): Removal[] {
    return [...this.open.values()];
  }

  sent(method: string, params: object): void {
    const kind = KINDS.find(({ remove }) => remove === method);
    if (!kind) return;
    const ids = (params as Fields)['list' in kind ? kind.list : kind.field];
    for (const id of [ids].flat()) this.open.delete(`${kind.field} ${String(id)}`);
  }

  succeeded(method: string, result: unknown): void {
    const kind = KINDS.find(({ add }) => add === method);
    if (!kind) return;
    const id = (result as Fields)[kind.field];
    this.open.set(`${kind.field} ${String(id)}`, [
      kind.remove,
      'list' in kind ? { [kind.list]: [id] } : { [kind.field]: id },
    ]);
  }
}
