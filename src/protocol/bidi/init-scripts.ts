import type { Script } from 'webdriver-bidi-protocol';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import { ignoreCodes } from '../classify-error';
import type { ChannelMessage, InitScripts, Where } from '../features';
import { SANDBOX } from './sandbox';
import type { Bidi } from './socket';

const channelArguments = (channel?: string): Script.ChannelValue[] | undefined =>
  channel ? [{ type: 'channel', value: { channel } }] : undefined;

export class BidiInitScripts implements InitScripts {
  constructor(private readonly bidi: Bidi) {}

  add(scope: Scope, where: Where, source: string, channel?: string): Promise<unknown> {
    return this.preload(scope, where, { functionDeclaration: source, arguments: channelArguments(channel) });
  }

  addToSandbox(scope: Scope, where: Where, source: string): Promise<unknown> {
    return this.preload(scope, where, { functionDeclaration: source, sandbox: SANDBOX });
  }

  private preload(
    scope: Scope,
    { userContext, tab }: Where,
    script: Script.AddPreloadScriptParameters,
  ): Promise<unknown> {
    const { bidi } = this;
    const remove = (added: { script: string }): Promise<unknown> =>
      bidi.send('script.removePreloadScript', added).catch(ignoreCodes('no such script'));
    return bidi.change(
      scope,
      'script.addPreloadScript',
      tab ? { ...script, contexts: [tab] } : { ...script, userContexts: [userContext] },
      remove,
    );
  }

  runNow(context: string, source: string, channel?: string): Promise<void> {
    return this.run({ context }, source, channel);
  }

  onMessage(scope: Scope, listener: (message: ChannelMessage) => void): Promise<unknown> {
    this.bidi.listen(scope, 'script.message', ({ channel, data, source: { realm, context } }) => {
      if (data.type === 'string')
        listener({ channel, text: data.value, frame: context, reply: (code) => this.run({ realm }, code) });
    });
    return this.bidi.subscribe(scope, 'script.message');
  }

  private async run(target: Script.Target, functionDeclaration: string, channel?: string): Promise<void> {
    const params = { functionDeclaration, arguments: channelArguments(channel), target, awaitPromise: false };
    await this.bidi
      .send('script.callFunction', params)
      .catch(log.protocol.dropped('a document that has gone needs no script'));
  }
}
