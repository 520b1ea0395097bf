// Implements `context.tracing`: a trace that the test starts and saves itself.
import { resolve } from 'node:path';
import type { Tracer, TracingOptions } from '../core/capture/tracer';
import type { CoreContext } from '../core/context';
import { DrivewrightError } from '../errors';
import { ContextRecorder } from './context-recorder';
import { writeOwnTrace } from './format/files';
import { Recording, type SourceLine, type TracedCall } from './recording';
import { wantsDom } from './test-trace';
import { registerPasswords } from './typed-passwords';

export class ContextTracing implements Tracer {
  private readonly recorder: ContextRecorder;
  private options?: TracingOptions;
  private chunk?: Recording;

  constructor(context: CoreContext) {
    this.recorder = context.part(ContextRecorder);
  }

  start(options: TracingOptions): void {
    if (this.options) throw new DrivewrightError('Tracing has been already started. Call `tracing.stop()` first.');
    this.options = options;
    this.startChunk(options.title);
  }

  startChunk(title: string | undefined): void {
    if (!this.options)
      throw new DrivewrightError('Must start tracing before starting a new chunk. Call `tracing.start()` first.');
    const { snapshots, screenshots = false } = this.options;
    const previous = this.chunk;
    this.chunk = new Recording({ title: title ?? this.options.title, snapshots: wantsDom(snapshots), screenshots });
    this.recorder.add(this.chunk);
    if (previous) this.recorder.remove(previous);
  }

  async stopChunk(path: string | undefined): Promise<void> {
    const { chunk, options } = this;
    if (!chunk && path)
      throw new DrivewrightError(
        'Must start tracing before stopping. Call `tracing.start()` or `tracing.startChunk()` first.',
      );
    if (!chunk) return;
    this.chunk = undefined;
    if (path) await this.recorder.settle();
    this.recorder.remove(chunk);
    if (!path) return;
    registerPasswords();
    writeOwnTrace(resolve(path), chunk, !!options?.sources);
  }

  async stop(path: string | undefined): Promise<void> {
    const stopping = this.stopChunk(path);
    this.options = undefined;
    await stopping;
  }

  group(title: string, location: SourceLine | undefined): void {
    const group: TracedCall = {
      title,
      kind: 'group',
      location,
      parameters: {},
      began: performance.now(),
      log: [],
      snapshots: {},
    };
    this.recorder.addCall(group);
    this.recorder.groups.push(group);
  }

  groupEnd(): void {
    const group = this.recorder.groups.pop();
    if (group) group.ended = performance.now();
  }
}
