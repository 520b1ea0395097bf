import type * as playwright from '@playwright/test';
import { CallSite } from '../base/call-site';
import { checkOptions } from '../base/options';
import { applyChange, type Disposable } from '../core/lifetime/apply-change';
import type { GroupLocation, Tracer, TracingOptions } from '../core/capture/tracer';
import type { CoreContext } from '../core/context';
import type { RecordHarOptions } from '../core/har/recorder';
import { recordHar } from '../core/har/route-from-har';
import { DrivewrightError } from '../errors';

export const undoable = (dispose: () => Promise<void>): Disposable => ({ dispose, [Symbol.asyncDispose]: dispose });

const later = <T>(work: () => T): Promise<T> => new Promise((resolve) => resolve(work()));

/** Records a trace of one context, for `npx drivewright trace`. The `trace` option does this for whole tests. */
export class Tracing implements playwright.Tracing {
  readonly #core: CoreContext;
  #made?: Tracer;
  #har?: Promise<() => Promise<void>>;

  constructor(core: CoreContext) {
    this.#core = core;
  }

  get #tracer(): Tracer {
    const { createTracer } = this.#core.browser.worker;
    if (!createTracer) throw new DrivewrightError('Tracing works in tests, and not in this command.');
    return (this.#made ??= createTracer(this.#core));
  }

  start(options: TracingOptions = {}): Promise<Disposable> {
    return later(() => {
      checkOptions(options, ['snapshots', 'screenshots', 'sources', 'title', 'name', 'live']);
      this.#tracer.start(options);
      return undoable(() => this.stop());
    });
  }

  startChunk(options: Pick<TracingOptions, 'name' | 'title'> = {}): Promise<Disposable> {
    return later(() => {
      checkOptions(options, ['name', 'title']);
      this.#tracer.startChunk(options.title);
      return undoable(() => this.stopChunk());
    });
  }

  async stopChunk(options: { path?: string } = {}): Promise<void> {
    checkOptions(options, ['path']);
    await this.#tracer.stopChunk(options.path);
  }

  async stop(options: { path?: string } = {}): Promise<void> {
    checkOptions(options, ['path']);
    await this.#tracer.stop(options.path);
  }

  group(name: string, options: { location?: GroupLocation } = {}): Promise<Disposable> {
    const site = new CallSite();
    return later(() => {
      checkOptions(options, ['location']);
      this.#tracer.group(name, options.location ?? site.location);
      return undoable(() => this.groupEnd());
    });
  }

  groupEnd(): Promise<void> {
    return later(() => this.#tracer.groupEnd());
  }

  async startHar(path: string, options: Omit<RecordHarOptions, 'path'> = {}): Promise<Disposable> {
    checkOptions(options, ['content', 'mode', 'resourcesDir', 'urlFilter']);
    if (this.#har) throw new DrivewrightError('tracing.startHar(): a HAR recording has already been started');
    this.#har = applyChange(this.#core, 'tracing.startHar()', () => recordHar(this.#core, { ...options, path }));
    await this.#har.catch((error: unknown) => {
      this.#har = undefined;
      throw error;
    });
    return undoable(async () => this.#har && this.stopHar());
  }

  async stopHar(): Promise<void> {
    const recording = this.#har;
    this.#har = undefined;
    if (!recording) throw new DrivewrightError('tracing.stopHar(): no HAR recording has been started');
    await (
      await recording
    )();
  }
}
