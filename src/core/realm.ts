import { Scope } from '../base/scope';
import { runScript, type PageScript, type RealmKind, type ScriptInput, type ScriptReply } from '../protocol/script';
import type { CoreFrame } from './frame';

/** Where scripts run in one document: the page's own realm, or the engine's sandbox. It closes with the document. */
export class Realm {
  readonly scope: Scope;

  constructor(
    readonly frame: CoreFrame,
    readonly kind: RealmKind,
  ) {
    this.scope = new Scope(frame.scope);
  }

  /** Calls the function in `source`, which has to return a `ScriptReply`. */
  call(source: string, elements?: string[]): Promise<ScriptReply> {
    return this.frame.page.connection.call(this.frame.ref, source, this.kind, elements);
  }

  run<R>(script: PageScript<R>, input?: ScriptInput): Promise<R> {
    return runScript(this.frame.page.connection, this.frame.ref, this.kind, script, input);
  }
}
