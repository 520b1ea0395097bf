// What a trace holds, in our own terms. Times are this process's `performance.now()`.
import type { NodeState } from '../in-page/snapshot/types';
import type { Header } from '../protocol/headers';

/** Nodes are immutable, so snapshots share the subtrees that have not changed. */
export interface DomNode {
  readonly id: number;
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly state: NodeState;
  readonly children: (DomNode | string)[];
}

export interface DocumentSnapshot {
  /** Counts up with each document. A node's id is unique only within one. */
  document: number;
  /** The document and the node that hold this frame. The top document has none. */
  owner?: { document: number; node: number };
  url: string;
  baseUrl: string;
  doctype?: string;
  viewport: { width: number; height: number };
  root: DomNode;
  isCut: boolean;
  time: number;
  /** For each element that the call worked on, its id and then those of its ancestors. */
  targets: number[][];
}

/** The top document, and then its frames. */
export type PageSnapshot = DocumentSnapshot[];

export type Phase = 'before' | 'action' | 'after';

export interface SourceLine {
  file: string;
  line?: number;
  column?: number;
}

export interface TracedCall {
  title: string;
  /** A `group` comes from `tracing.group()`, and has no page. A `dialog` is opened by the page, not by the test. */
  kind: 'step' | 'assertion' | 'group' | 'dialog';
  page?: number;
  group?: TracedCall;
  location?: SourceLine;
  parameters: Record<string, string>;
  began: number;
  ended?: number;
  error?: string;
  log: { time: number; message: string }[];
  point?: { x: number; y: number };
  snapshots: Partial<Record<Phase, PageSnapshot>>;
}

export interface Picture {
  page: number;
  time: number;
  image: Buffer;
  type: 'jpeg' | 'png';
  width: number;
  height: number;
}

export interface ConsoleEntry {
  page: number;
  time: number;
  type: string;
  text: string;
  location: { url: string; lineNumber: number; columnNumber: number };
}

export interface PageError {
  page: number;
  time: number;
  error: Error;
}

export interface Body {
  bytes: Buffer;
  type: string;
}

export interface TracedRequest {
  page?: number;
  method: string;
  url: string;
  resourceType: string;
  headers: Header[];
  body?: Body;
  began: number;
  answered?: number;
  ended?: number;
  failure?: string;
  response?: { status: number; statusText: string; httpVersion: string; headers: Header[]; body?: Body };
}

export interface RecordingOptions {
  title?: string;
  /** The DOM at each call, and the network that it needs. */
  snapshots: boolean;
  screenshots: boolean;
}

export class Recording {
  readonly began = performance.now();
  readonly wallTime = Date.now();
  browser?: { name: string; testIdAttribute: string; viewport?: { width: number; height: number }; baseURL?: string };
  readonly calls: TracedCall[] = [];
  readonly pictures: Picture[] = [];
  readonly console: ConsoleEntry[] = [];
  readonly errors: PageError[] = [];
  readonly requests: TracedRequest[] = [];
  /** Pictures, fonts and sheets by URL, for the snapshots. */
  readonly assets = new Map<string, Body>();

  constructor(readonly options: RecordingOptions) {}
}
