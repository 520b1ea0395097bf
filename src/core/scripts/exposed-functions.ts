import { randomUUID } from 'node:crypto';
import { Scope } from '../../base/scope';
import { StartOnce } from '../../base/start-once';
import { DrivewrightError } from '../../errors';
import { expose, settleCall, withdraw } from '../../in-page/scripts/exposed-function';
import type { ChannelMessage } from '../../protocol/features';
import { applyChange, disposable, type Disposable } from '../lifetime/apply-change';
import type { CoreContext } from '../context';
import { toSource } from '../engine/js-source';
import { unpack, type Outcome } from '../engine/page-values';
import type { CoreFrame } from '../frame';
import { SentHandles } from '../handles/handle';
import type { CorePage } from '../page';

export type Exposed = (...args: never[]) => unknown;

export type Bound = (caller: CoreFrame, args: never[]) => unknown;

export class ExposedFunctions {
  private readonly byChannel = new Map<string, { name: string; page?: CorePage; callback: Bound }>();
  private readonly subscription: StartOnce;

  constructor(private readonly context: CoreContext) {
    this.subscription = new StartOnce(context.scope);
  }

  add(page: CorePage | undefined, name: string, callback: Exposed): Promise<Disposable> {
    return this.bind(page, name, (_caller, args) => callback(...args));
  }

  /** Exposes a function inside an argument, and returns the source that refers to it. Await `pending` before use. */
  sourceOf(page: CorePage | undefined, callback: Exposed, pending: Promise<unknown>[]): string {
    const name = `__drivewright_${randomUUID()}`;
    pending.push(this.add(page, name, callback));
    return `window['${name}']`;
  }

  bind(page: CorePage | undefined, name: string, callback: Bound): Promise<Disposable> {
    const { context } = this;
    return applyChange(context, 'exposeFunction()', async ({ initScripts }) => {
      if ([...this.byChannel.values()].some((other) => other.name === name && (!page || (other.page ?? page) === page)))
        throw new DrivewrightError(`Function ${JSON.stringify(name)} has been already registered`);
      const scope = new Scope((page ?? context).scope);
      const channel = randomUUID();
      this.byChannel.set(channel, { name, page, callback });
      const inEachFrame = (source: string, withChannel?: string): Promise<unknown> => {
        const frames = (page ? [page] : context.pages).flatMap((each) => each.frames);
        return Promise.all(frames.map(({ id }) => initScripts.runNow(id, source, withChannel)));
      };
      scope.add(() => {
        this.byChannel.delete(channel);
        // Skip removing the function from documents that are about to close.
        return (page ?? context).scope.isClosed || inEachFrame(`() => (${withdraw.toString()})(${toSource(name, [])})`);
      });
      const source = `(send) => (${expose.toString()})(send, ${toSource(name, [])}, '${channel}')`;
      await this.subscription.run((shared) => initScripts.onMessage(shared, (message) => void this.answer(message)));
      await initScripts.add(scope, context.where(page), source, channel);
      await inEachFrame(source, channel);
      return disposable(scope);
    });
  }

  private async answer(message: ChannelMessage): Promise<void> {
    const exposed = this.byChannel.get(message.channel);
    const page = this.context.pageOfFrame(message.frame);
    if (!exposed || !page) return;
    const caller = page.frame(message.frame ?? '') ?? page.mainFrame;
    const [call, args] = unpack((JSON.parse(message.text) as Outcome).value) as [number, never[]];
    let outcome: string;
    try {
      const result = await exposed.callback(caller, args);
      const handles = new SentHandles(caller);
      outcome = `true, ${toSource(result, [], handles.refer)}`;
      await handles.ready;
    } catch (error) {
      outcome = `false, ${toSource(error instanceof Error || Object(error) !== error ? error : String(error), [])}`;
    }
    await message.reply(`() => (${settleCall.toString()})('${message.channel}', ${Number(call)}, ${outcome})`);
  }
}
