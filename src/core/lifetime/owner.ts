import { Scope } from '../../base/scope';

/** A browser, context or page: it has a lifetime, and holds the state of the features that are used on it. */
export abstract class Owner {
  readonly scope: Scope;
  private readonly parts = new Map<unknown, unknown>();

  constructor(parent?: Scope) {
    this.scope = new Scope(parent);
  }

  /** Aborts, with the reason, when the owner closes. */
  get closed(): AbortSignal {
    return this.scope.signal;
  }

  /** Returns this owner's one instance of a feature's class, which is created on first use. */
  part<T>(Part: new (owner: this) => T): T {
    if (!this.parts.has(Part)) this.parts.set(Part, new Part(this));
    return this.parts.get(Part) as T;
  }
}
