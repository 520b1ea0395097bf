// Node's copy of one frame's document, kept up to date from the changes that the page reports.
import { log } from '../base/log';
import type { PageDocument } from '../core/engine/page-document';
import { takeSnapshot } from '../in-page/scripts/trace';
import type { SentNode, SnapshotReply } from '../in-page/snapshot/types';
import { classify } from '../protocol/classify-error';
import type { DocumentSnapshot, DomNode, PageSnapshot } from './recording';

/** The most characters of new content that a snapshot takes from one document. */
const SNAPSHOT_LIMIT = 10_000_000;
/** How long a call waits for a snapshot. One that comes later is still kept. */
const SNAPSHOT_MS = 3000;
/** How much longer the end of a trace waits for such a late snapshot. */
const LATE_MS = 7000;
const DEEPEST_FRAME = 5;
/** How often to try a snapshot, since the document may be replaced while it is being read. */
const TRIES = 3;
const NO_STATE = {};

export interface SnapshotRequest {
  call?: number;
  /** Each document's snapshot is added to this as it arrives. */
  into: PageSnapshot;
  onReply(reply: SnapshotReply, source: PageDocument): void;
}

let documents = 0;

export class DocumentMirror {
  private readonly nodes = new Map<number, DomNode>();
  private readonly frames = new Map<number, DocumentMirror>();
  private document = 0;
  private version?: string;
  private underWay: Promise<unknown> = Promise.resolve();
  /** Set while a snapshot of this document is still pending after its call has stopped waiting. */
  private late?: PageDocument;

  constructor(
    private readonly owner?: DocumentSnapshot['owner'],
    private readonly depth = 0,
  ) {}

  /** Never fails, and never waits for a page that cannot answer: one behind a dialog, or waiting for its server. */
  async capture(source: PageDocument, request: SnapshotRequest): Promise<void> {
    if (this.late || (await source.hasDialog())) return;
    const reading = this.underWay
      .then(() => this.read(source, request))
      .catch(log.trace.dropped('a call can do without its snapshot'));
    this.underWay = reading;
    const inFrames = reading.then((frames = []) =>
      Promise.all(frames.map(([mirror, frame]) => mirror.capture(frame, request))),
    );
    if (await source.answers(reading, SNAPSHOT_MS)) return void (await inFrames);
    this.late = source;
    void reading.then(() => (this.late = undefined));
  }

  /** Waits for the late snapshots of this document and its frames, where they can still come. */
  async caughtUp(): Promise<void> {
    const { late, underWay, frames } = this;
    const own = async (): Promise<unknown> => late && !(await late.hasDialog()) && late.answers(underWay, LATE_MS);
    await Promise.all([own(), ...[...frames.values()].map((frame) => frame.caughtUp())]);
  }

  private async read(
    source: PageDocument,
    request: SnapshotRequest,
    tries = TRIES,
  ): Promise<[DocumentMirror, PageDocument][]> {
    const since = this.version;
    this.version = undefined;
    const answer = await source
      .run(takeSnapshot, { since, call: request.call, limit: SNAPSHOT_LIMIT })
      .catch((error: unknown) => {
        if (tries === 1 || classify(error) !== 'changed') throw error;
      });
    if (!answer) return this.read(source, request, tries - 1);

    const reply = answer.value;
    if (reply.isWhole) {
      this.nodes.clear();
      this.frames.clear();
      this.document = ++documents;
    }
    const { url, baseUrl, doctype, viewport, isCut, targets } = reply;
    const { document, owner } = this;
    const root = this.build(reply.root) as DomNode;
    this.version = reply.version;
    request.into.push({
      document,
      owner,
      url,
      baseUrl,
      doctype,
      viewport,
      isCut,
      targets,
      root,
      time: performance.now(),
    });
    request.onReply(reply, source);

    return (this.depth < DEEPEST_FRAME ? answer.frames : []).map((frame, index) => {
      const node = reply.frames[index] ?? 0;
      const mirror = this.frames.get(node) ?? new DocumentMirror({ document, node }, this.depth + 1);
      this.frames.set(node, mirror);
      return [mirror, frame];
    });
  }

  private build(sent: SentNode): DomNode | string {
    if (typeof sent === 'string') return sent;
    if (typeof sent === 'number') return this.nodes.get(sent) ?? '';
    const [id, name, attributes, state, ...children] = sent;
    const node = {
      id,
      name,
      attributes,
      state: state || NO_STATE,
      children: children.map((child) => this.build(child)),
    };
    this.nodes.set(id, node);
    return node;
  }
}
