import { Scope } from './scope';

/** Runs a set-up once for all callers. If it fails, its scope is closed and the next caller tries again. */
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
