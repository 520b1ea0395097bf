// Writes a recording in version 7 of the format, that of Playwright 1.51. Each later viewer converts it as it loads.
import type { Phase, Recording, TracedCall } from '../recording';
import { frameId, FrameWriter, pageId } from './dom';
import { networkEvents } from './network';
import { Resources } from './resources';
import type { Clock, RunnerPart } from './runner-steps';
import type { Entries } from './zip';

const VERSION = 7;
const PHASES: Phase[] = ['before', 'action', 'after'];

const lines = (events: object[]): Buffer => Buffer.from(events.map((event) => `${JSON.stringify(event)}\n`).join(''));

class CallWriter {
  private readonly frames = new Map<string, FrameWriter>();
  private readonly ids: Map<TracedCall, string>;

  constructor(
    private readonly recording: Recording,
    private readonly clock: Clock,
  ) {
    this.ids = new Map(recording.calls.map((call, index) => [call, `drivewright@${index + 1}`]));
  }

  events(call: TracedCall, runner?: RunnerPart): object[] {
    const { clock } = this;
    const step = runner?.stepOf.get(call);
    const callId = this.ids.get(call) ?? '';
    const phases = this.recording.options.snapshots ? PHASES.filter((phase) => call.snapshots[phase]?.length) : [];
    const nameOf = (phase: Phase): string | undefined => (phases.includes(phase) ? `${phase}@${callId}` : undefined);
    // Keep the step's title if it is the user's custom assertion message.
    const title = step && call.kind === 'assertion' && !step.title.startsWith('Expect "') ? step.title : call.title;
    const events: object[] = [
      {
        type: 'before',
        callId,
        // Older viewers keep one action for each step id, so a call without a step needs an id of its own.
        stepId: step?.callId ?? callId,
        parentId: call.group ? this.ids.get(call.group) : step ? undefined : runner?.around(call)?.callId,
        startTime: step?.startTime ?? clock(call.began),
        class: 'Drivewright',
        method: call.kind,
        title,
        // Version 7 has the title under this name.
        apiName: title,
        params: { ...step?.params, ...call.parameters },
        stack: step?.stack ?? (call.location ? [{ line: 0, column: 0, ...call.location }] : []),
        pageId: call.page && pageId(call.page),
        beforeSnapshot: nameOf('before'),
      },
      ...call.log.map(({ time, message }) => ({ type: 'log', callId, time: clock(time), message })),
      { type: 'input', callId, point: call.point, inputSnapshot: nameOf('action') },
    ];
    if (call.ended !== undefined) {
      const error = call.error === undefined ? undefined : { name: 'Error', message: call.error };
      events.push({ type: 'after', callId, endTime: clock(call.ended), error, afterSnapshot: nameOf('after') });
    }
    return [...events, ...phases.flatMap((phase) => this.snapshotEvents(call, callId, phase))];
  }

  private snapshotEvents({ page = 0, snapshots }: TracedCall, callId: string, phase: Phase): object[] {
    const { recording, clock } = this;
    // A call's target is known only once the call runs, so the "before" snapshot takes it from the later ones.
    const later = [...(snapshots.action ?? []), ...(snapshots.after ?? [])].filter(({ targets }) => targets.length);
    return (snapshots[phase] ?? []).map((snapshot) => {
      const frame = frameId(page, snapshot.owner);
      const writer = this.frames.get(frame) ?? new FrameWriter((url) => recording.assets.has(url));
      this.frames.set(frame, writer);
      const targets = later.find(({ document }) => document === snapshot.document)?.targets ?? [];
      return {
        type: 'frame-snapshot',
        snapshot: {
          callId,
          snapshotName: `${phase}@${callId}`,
          pageId: pageId(page),
          frameId: frame,
          frameUrl: snapshot.url,
          isMainFrame: !snapshot.owner,
          doctype: snapshot.doctype,
          html: writer.write(snapshot, targets, `${phase}@${callId}`),
          viewport: snapshot.viewport,
          timestamp: clock(snapshot.time),
          wallTime: recording.wallTime + snapshot.time - recording.began,
          collectionTime: 0,
          resourceOverrides: [],
        },
      };
    });
  }
}

function pageEvents(recording: Recording, resources: Resources, clock: Clock): object[] {
  return [
    ...recording.pictures.map(({ page, time, image, type, width, height }) => ({
      type: 'screencast-frame',
      pageId: pageId(page),
      sha1: resources.add(image, type),
      width,
      height,
      timestamp: clock(time),
    })),
    ...recording.console.map(({ page, time, type, text, location }) => ({
      type: 'console',
      pageId: pageId(page),
      time: clock(time),
      messageType: type,
      text,
      location,
    })),
    ...recording.calls
      .filter(({ kind }) => kind === 'dialog')
      .map(({ page = 0, began, parameters }) => ({
        type: 'event',
        class: 'BrowserContext',
        method: 'dialog',
        time: clock(began),
        params: { pageId: pageId(page), ...parameters },
      })),
    ...recording.errors.map(({ page, time, error: { name, message, stack } }) => ({
      type: 'event',
      class: 'BrowserContext',
      method: 'pageError',
      pageId: pageId(page),
      time: clock(time),
      params: { error: { error: { name, message, stack } } },
    })),
  ];
}

/** The zip entries of a recording, named after `name`. With `runner`, they are aligned with the runner's trace. */
export function entriesOf(recording: Recording, name: string, runner?: RunnerPart): Entries {
  const entries: Entries = new Map();
  const resources = new Resources(entries);
  const clock = runner?.clock ?? ((time: number) => time);
  const { browser, options } = recording;
  const opening = {
    version: VERSION,
    type: 'context-options',
    origin: 'library',
    browserName: browser?.name ?? '',
    platform: process.platform,
    title: options.title,
    sdkLanguage: 'javascript',
    testIdAttributeName: browser?.testIdAttribute,
    contextId: 'drivewright',
    options: { viewport: browser?.viewport, baseURL: browser?.baseURL },
    wallTime: runner?.wallTime ?? recording.wallTime,
    monotonicTime: runner?.monotonicTime ?? recording.began,
  };
  const writer = new CallWriter(recording, clock);
  const calls = recording.calls.flatMap((call) => writer.events(call, runner));
  entries.set(`${name}.network`, lines(networkEvents(recording, resources, clock)));
  entries.set(`${name}.trace`, lines([opening, ...calls, ...pageEvents(recording, resources, clock)]));
  return entries;
}
