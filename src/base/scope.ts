// A scope is a lifetime. Code that changes something registers an undo function in it, and closing it runs them all.
import { setMaxListeners } from 'node:events';
import { within } from './deadline';

const UNDO_MS = 5000;

export class Scope {
  private readonly life = new AbortController();
  private readonly undos = new Set<() => unknown>();
  private readonly children = new Set<Scope>();
  private readonly reasons: string[] = [];
  private closing?: Promise<readonly string[]>;

  constructor(private readonly parent?: Scope) {
    setMaxListeners(0, this.signal);
    if (parent?.isClosed) void this.close(parent.signal.reason as Error);
    else parent?.children.add(this);
  }

  /** Aborts when the scope closes, before anything is undone. */
  get signal(): AbortSignal {
    return this.life.signal;
  }

  get isClosed(): boolean {
    return this.signal.aborted;
  }

  /** The reasons why changes made in this scope, or in its children, could not be undone. */
  get leftovers(): readonly string[] {
    return this.reasons;
  }

  /** Runs `undo` when the scope closes, or at once if it is closed. A failure or timeout is added to `leftovers`. */
  add(undo: () => unknown): void {
    if (this.isClosed) void this.attempt(undo);
    else this.undos.add(undo);
  }

  cannotUndo(reason: string): void {
    if (!this.reasons.includes(reason)) this.reasons.push(reason);
    this.parent?.cannotUndo(reason);
  }

  /** Closes the children and runs all undo functions, concurrently. Resolves to `leftovers`, and never rejects. */
  close(reason: Error = new Error('its scope has closed')): Promise<readonly string[]> {
    if (this.closing) return this.closing;
    // Set `closing` before aborting, since an abort listener may call `close` again.
    let finish: (work: Promise<readonly string[]>) => void = () => undefined;
    this.closing = new Promise((resolve) => (finish = resolve));
    this.life.abort(reason);
    finish(this.undoAll(reason));
    return this.closing;
  }

  private async undoAll(reason: Error): Promise<readonly string[]> {
    const closings = [...this.children].map((child) => child.close(reason));
    const undoings = Promise.all([...this.undos].map((undo) => this.attempt(undo)));
    const stalled = (): void => this.cannotUndo(`undoing a change took more than ${UNDO_MS} ms`);
    await Promise.all([...closings, this.undos.size && within(UNDO_MS, undoings, stalled)]);
    this.undos.clear();
    this.parent?.children.delete(this);
    return this.reasons;
  }

  private async attempt(undo: () => unknown): Promise<void> {
    try {
      await undo();
    } catch (error) {
      this.cannotUndo(`undoing a change failed: ${(error as Error).message}`);
    }
  }
}

/** A resource that several scopes share. It starts with its first user, and is undone when the last one closes. */
export class Shared<T> {
  private current?: { scope: Scope; value: T; users: Set<Scope> };

  constructor(private readonly start: (scope: Scope) => T) {}

  use(user: Scope): T {
    const scope = this.current?.scope ?? new Scope();
    const current = (this.current ??= { scope, value: this.start(scope), users: new Set() });
    if (current.users.has(user)) return current.value;
    current.users.add(user);
    user.add(async () => {
      if (!current.users.delete(user) || current.users.size) return;
      this.current = undefined;
      for (const reason of await scope.close()) user.cannotUndo(reason);
    });
    return current.value;
  }
}
