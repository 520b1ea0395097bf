// Functions of the test that pages can call.
import { randomUUID } from 'node:crypto';
import { DrivewrightError } from '../../errors';
import { arrange, disposable, hear, subscribe, type Disposable } from '../arrange';
import { toSource } from '../engine/js-source';
import { runInPage, unpack, type Outcome } from '../engine/page-values';
import type { Tab } from '../tab';
import type { Tabs } from '../tabs';
import { preload } from './init-scripts';

export type Exposed = (...args: never[]) => unknown;

interface Message {
  channel: string;
  data: { value: string };
  source: { realm: string };
}

/** Runs in the page. Answers come back through a function kept under the channel's symbol. */
function install(send: (json: string) => void, name: string, channel: string, pack: typeof runInPage): void {
  if (Symbol.for(channel) in window) return;
  const waiting: Record<'resolve' | 'reject', (value: unknown) => void>[] = [];
  const answer = (call: number, isResult: boolean, value: unknown): void =>
    waiting[call]?.[isResult ? 'resolve' : 'reject'](value);
  Object.defineProperty(window, Symbol.for(channel), { value: answer });
  const exposed = (...args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const call = waiting.push({ resolve, reject }) - 1;
      send((pack(() => [call, args], undefined, []) as [string])[0]);
    });
  Reflect.set(window, name, exposed);
}

export class ExposedFunctions {
  private readonly byChannel = new Map<string, { name: string; tab?: Tab; callback: Exposed }>();
  private flowing?: Promise<unknown>;

  constructor(private readonly tabs: Tabs) {
    hear<Message>(tabs, 'script.message', (message) => void this.answer(message));
  }

  add(tab: Tab | undefined, name: string, callback: Exposed): Promise<Disposable> {
    const { tabs } = this;
    return arrange(tabs, 'exposeFunction()', async () => {
      if ([...this.byChannel.values()].some((other) => other.name === name && (!tab || (other.tab ?? tab) === tab)))
        throw new DrivewrightError(`Function ${JSON.stringify(name)} has been already registered`);
      const channel = randomUUID();
      this.byChannel.set(channel, { name, tab, callback });
      const source = `(send) => (${install.toString()})(send, ${toSource(name, [])}, '${channel}', ${runInPage.toString()})`;
      const args = [{ type: 'channel', value: { channel } }];
      await (this.flowing ??= subscribe(tabs, 'script.message'));
      const script = await preload(tabs, tab, source, args);
      const inEachFrame = (code: string, given?: object[]): Promise<unknown> =>
        Promise.all(tabs.frames(tab).map((context) => this.call({ context }, code, given)));
      await inEachFrame(source, args);
      return disposable(async () => {
        this.byChannel.delete(channel);
        await script.dispose();
        await inEachFrame(`() => { delete window[${toSource(name, [])}]; }`);
      });
    });
  }

  private async answer({ channel, data, source }: Message): Promise<void> {
    const exposed = this.byChannel.get(channel);
    if (!exposed) return;
    const [call, args] = unpack((JSON.parse(data.value) as Outcome).value) as [number, never[]];
    let outcome: string;
    try {
      outcome = `true, ${toSource(await exposed.callback(...args), [])}`;
    } catch (error) {
      outcome = `false, ${toSource(error instanceof Error ? error : String(error), [])}`;
    }
    await this.call({ realm: source.realm }, `() => window[Symbol.for('${channel}')](${Number(call)}, ${outcome})`);
  }

  /** A document that has gone in the meantime needs neither the function nor an answer. */
  private async call(target: object, functionDeclaration: string, args?: object[]): Promise<void> {
    const params = { functionDeclaration, arguments: args, target, awaitPromise: false };
    await this.tabs.session.bidi?.send('script.callFunction', params).catch(() => undefined);
  }
}
