// Runs a self-contained script in a tab's document and then in its frames, outside any call: for traces and pauses.
import type { WithFrames } from '../../in-page/snapshot/types';
import { topFrame, type FrameRef } from '../../protocol/script';
import type { CoreBrowser } from '../browser';
import type { CoreFrame } from '../frame';

type Script<Arg, Value> = (arg: Arg, ...elements: Element[]) => WithFrames<Value> | Promise<WithFrames<Value>>;

/** Chromium runs no script while a navigation waits for its server. */
export const WHILE_NAVIGATING_MS = 300;
const CHECK_MS = 50;

export class PageDocument {
  constructor(
    private readonly browser: CoreBrowser,
    readonly frame: FrameRef,
    readonly parent?: PageDocument,
  ) {}

  static top({ browser, id }: { browser: CoreBrowser; id: string }): PageDocument {
    return new PageDocument(browser, topFrame(id));
  }

  static of({ page, ref, parent }: CoreFrame): PageDocument {
    return new PageDocument(page.browser, ref, parent && PageDocument.of(parent));
  }

  /** Whether the browser reports this document's requests. */
  get hasNetworkEvents(): boolean {
    return this.browser.hasBidi;
  }

  /** An open dialog blocks all scripts. Without BiDi this is always false, since checking would cost a command. */
  async hasDialog(): Promise<boolean> {
    return this.browser.hasBidi && !!(await this.browser.connection.dialog(this.frame.tab));
  }

  async run<Arg, Value>(
    script: Script<Arg, Value>,
    arg: Arg,
    elements: string[] = [],
  ): Promise<{ value: Value; frames: PageDocument[] }> {
    const { browser, frame } = this;
    const refer = browser.hasBidi ? '(frame) => [frame, frame.contentWindow]' : '(frame) => [frame, frame]';
    const source = `(...elements) => {
      const pack = ({ value, frames = [] }) => [JSON.stringify({ value }), ...frames.flatMap(${refer})];
      const answer = (${script.toString()})(${JSON.stringify(arg)}, ...elements);
      return answer.then ? answer.then(pack) : pack(answer);
    }`;
    const [json, ...refs] = await browser.connection.call(frame, source, 'engine', elements);
    const frames: PageDocument[] = [];
    for (let index = 0; index < refs.length; index += 2) {
      const [element = '', id = ''] = refs.slice(index);
      frames.push(new PageDocument(browser, { tab: frame.tab, id, path: [...frame.path, element] }, this));
    }
    return { value: (JSON.parse(json) as { value: Value }).value, frames };
  }

  /** Resolves to whether `work` settles within `ms`. It gives up sooner if a dialog or navigation blocks scripts. */
  answers(work: Promise<unknown>, ms: number): Promise<boolean> {
    const began = performance.now();
    return new Promise((resolve) => {
      const end = (isAnswered: boolean): void => {
        clearInterval(timer);
        this.browser.connection.off('dialogOpened', onDialog);
        resolve(isAnswered);
      };
      const onDialog = (): void => end(false);
      const timer = setInterval(() => {
        const limit = this.browser.connection.isNavigating(this.frame.id) ? Math.min(ms, WHILE_NAVIGATING_MS) : ms;
        if (performance.now() - began > limit) end(false);
      }, CHECK_MS);
      this.browser.connection.once('dialogOpened', onDialog);
      void Promise.allSettled([work]).then(() => end(true));
    });
  }
}
