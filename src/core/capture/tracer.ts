// What `context.tracing` needs from the layer that records traces, which lies above this one.

export interface TracingOptions {
  /** Records the DOM at each call, and the network. */
  snapshots?: boolean | { dom?: boolean; aria?: boolean; screen?: boolean };
  /** Records the filmstrip. */
  screenshots?: boolean;
  /** Puts the source files of the calls into the trace. */
  sources?: boolean;
  /** Shown at the top of the viewer. */
  title?: string;
  /** Has no effect: it names Playwright's working files, and there are none here. */
  name?: string;
  /** Has no effect. UI mode shows the trace of the `trace` option. */
  live?: boolean;
}

export interface GroupLocation {
  file: string;
  line?: number;
  column?: number;
}

export interface Tracer {
  start(options: TracingOptions): void;
  startChunk(title: string | undefined): void;
  stopChunk(path: string | undefined): Promise<void>;
  stop(path: string | undefined): Promise<void>;
  group(title: string, location: GroupLocation | undefined): void;
  groupEnd(): void;
}
