import { Scope } from './scope';

/** Set-up that is done once for all who need it. If it fails, what it added is undone, and the next caller tries again. */
export class StartOnce {
  private started?: Promise<unknown>;

  constructor(private readonly parent: Scope) {}

  get hasBegun(): boolean {
    return !!this.started;
  }

  run(start: (scope: Scope) => Promise<unknown>): Promise<unknown> {
    if (this.started) return this.started;
    const scope = new Scope(this.parent);
    return (this.started = start(scope).catch(async (error: unknown) => {
      await scope.close();
      this.started = undefined;
      throw error;
    }));
  }
}
