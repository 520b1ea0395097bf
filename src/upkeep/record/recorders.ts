// Keeps a recorder in each document of a context, and hands on what they report.
import { randomBytes, randomUUID } from 'node:crypto';
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import type { CoreContext } from '../../core/context';
import { toSource } from '../../core/engine/js-source';
import type { CoreFrame } from '../../core/frame';
import type { Known, RecorderView, Report } from '../../in-page/recorder/types';
import { installRecorder, removeRecorder, showRecorder } from '../../in-page/scripts/recorder';
import type { PageScript, ScriptInput } from '../../protocol/script';

const ANSWER_MS = 2000;
const MASK_LENGTH = 256;

export class Recorders {
  private readonly token = `drivewright-${randomUUID()}`;
  private readonly mask = [...new Uint16Array(new Uint8Array(randomBytes(2 * MASK_LENGTH)).buffer)];
  private readonly install: string;
  /** The frames that have yet to answer the last view. A busy one is not sent more. */
  private readonly busy = new Map<CoreFrame, Promise<unknown>>();

  constructor(
    private readonly context: CoreContext,
    known: Known[],
  ) {
    const dialect = { browser: context.connection.traits.engine, testIdAttribute: context.options.testIdAttribute };
    const settings = { token: this.token, mask: this.mask, dialect, known };
    const refer = (value: object): string | undefined =>
      typeof value === 'function' ? `(${String(value)})` : undefined;
    this.install = `(${installRecorder.toString()})(${toSource(settings, [], refer)})`;
  }

  async start(scope: Scope, onReport: (report: Report, frame: CoreFrame) => void): Promise<void> {
    const { context } = this;
    const { logs, initScripts } = context.browser.require('`drivewright record`');
    logs.on(scope, ({ args: [token, report], frame: id = '' }) => {
      if (token?.value !== this.token) return;
      const page = context.pageOfFrame(id);
      const frame = page?.frame(id);
      if (frame) onReport(JSON.parse(report?.value as string) as Report, frame);
    });
    await logs.subscribe(scope);
    await initScripts.addToSandbox(scope, context.where(), `() => { ${this.install}; }`);
    scope.add(() => Promise.all(this.frames.map((frame) => this.ask(frame, removeRecorder))));
  }

  /** It also gives a recorder to each document that has none: one that was there before, or that a script has made. */
  async show(view: () => RecorderView, frames = this.frames): Promise<void> {
    const update = async (frame: CoreFrame): Promise<void> => {
      const realm = (): ReturnType<CoreFrame['realm']> => frame.realm('engine');
      if (await realm().run(showRecorder, { args: [view()] })) return;
      await realm().call(`() => { ${this.install}; return ['null']; }`);
      await realm().run(showRecorder, { args: [view()] });
    };
    const updating = frames.map(async (frame) => {
      if (await this.isBlocked(frame)) return;
      await this.busy.get(frame);
      if (this.busy.has(frame)) return this.busy.get(frame);
      const work = update(frame).catch(log.trace.dropped('the next document is shown it when it reports'));
      this.busy.set(
        frame,
        within(ANSWER_MS, work, () => undefined).finally(() => this.busy.delete(frame)),
      );
      return this.busy.get(frame);
    });
    await Promise.all(updating);
  }

  /** Resolves to undefined if the document has gone or does not answer. */
  async ask<R>(frame: CoreFrame, script: PageScript<R>, input?: ScriptInput): Promise<R | undefined> {
    if (await this.isBlocked(frame)) return undefined;
    const asking = frame.realm('engine').run(script, input);
    return within(ANSWER_MS, asking.catch(log.trace.dropped('the document has gone')), () => undefined);
  }

  unmask(masked: number[]): string {
    return String.fromCharCode(...masked.map((unit, index) => unit ^ (this.mask[index % MASK_LENGTH] ?? 0)));
  }

  private get frames(): CoreFrame[] {
    return this.context.pages.flatMap((page) => page.frames);
  }

  /** An open dialog blocks all scripts. */
  private async isBlocked({ page, scope }: CoreFrame): Promise<boolean> {
    return scope.isClosed || !!(await page.connection.dialog(page.id));
  }
}
