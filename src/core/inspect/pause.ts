// `page.pause()` and `--debug`: holds the test until the tester resumes it, or steps to its next call.
import { relative } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { Queue } from '../../base/queue';
import { redact } from '../../base/secrets';
import { keepAlive } from '../../protocol/driver-commands';
import type { CallInfo, Instrument } from '../calls/instruments';
import { PageDocument } from '../engine/page-document';
import type { WorkerState } from '../host/worker-state';
import { highlight, removeHighlight } from './highlight';
import { describePick, Inspector, POLL_MS } from './inspector';

type Stop = Pick<CallInfo, 'page' | 'locator' | 'location'> & { title: string; reveal?: boolean; lines?: string[] };

const STOPS_AT: CallInfo['kind'][] = ['action', 'navigation', 'assertion'];
const NEXT_TARGET = 'next target';
/** A Grid ends a session that sends no classic command for five minutes. */
const KEEP_ALIVE_MS = 60_000;

function announce({ title, location, lines = [] }: Stop): string {
  const { file, line } = location() ?? {};
  const text = redact(`Paused ${title}${file ? ` (${relative(process.cwd(), file)}:${line})` : ''}`);
  console.error(`${text}. In the browser, F8 resumes, F10 steps and F9 picks a locator.`);
  for (const line of lines) console.error(`  ${line}`);
  return text;
}

async function awaitCommand(
  stop: Stop,
  inspector: Inspector,
  signal: AbortSignal,
  onShown: () => void,
): Promise<'resume' | 'step'> {
  const { page, locator, reveal } = stop;
  const toolbar = { title: '', lines: stop.lines ?? [] };
  let [isPicking, isMarked] = [false, !locator];
  await page.activate();
  for (; !page.scope.isClosed && !signal.aborted; await delay(POLL_MS)) {
    if (locator && !isMarked) {
      const marking = highlight(locator, { group: NEXT_TARGET, reveal });
      isMarked = (await marking.catch(log.trace.dropped('the call will say what is wrong with its locator'))) ?? true;
    }
    onShown();
    toolbar.title ||= announce(stop);
    const { command, picked } = await inspector.poll({ toolbar, isPicking });
    if (command === 'resume' || command === 'step') return command;
    if (picked) console.error((toolbar.lines = describePick(picked)).join('\n'));
    if (picked || command) isPicking = command === 'pick';
  }
  return 'resume';
}

/** Runs a worker's pauses, one at a time. */
export class Pauses {
  private readonly turns = new Queue();
  private isShowing = false;

  constructor(private readonly worker: WorkerState) {
    worker.instruments.add('pause', this.stopBeforeCall);
  }

  /** From now on the test stops before each action, navigation and assertion. */
  startStepping(): void {
    this.worker.isStepping = true;
  }

  pauseAt(stop: Stop): Promise<void> {
    return this.turns.run(() => this.waitForTester(stop));
  }

  /** Calls made during a pause are not stopped: they come from listeners or timers that the page may be waiting for. */
  private readonly stopBeforeCall: Instrument = (call, run) => {
    const { page, kind, title } = call;
    if (!this.worker.isStepping || !STOPS_AT.includes(kind) || this.isShowing || page.browser.session.settings.headless)
      return run();
    const stopping = this.turns.run(async () => {
      // No toolbar can be drawn or pressed behind a dialog, and this call may be the one that answers it.
      if (this.worker.isStepping && !page.scope.isClosed && !(await PageDocument.top(page).hasDialog()))
        await this.waitForTester({ ...call, title: `before ${title}`, reveal: kind === 'action' });
    });
    return stopping.then(run);
  };

  private async waitForTester(stop: Stop): Promise<void> {
    this.worker.onPause?.();
    const inspector = new Inspector(stop.page);
    const touch = (): void =>
      void keepAlive(stop.page.browser.session).catch(log.trace.dropped('the next call says so'));
    const keeping = setInterval(touch, KEEP_ALIVE_MS);
    // After Ctrl+C the runner waits for hooks and fixtures to end, and a pause may be inside one.
    const interrupted = new AbortController();
    const interrupt = (): void => interrupted.abort();
    process.on('SIGINT', interrupt);
    try {
      const command = await awaitCommand(stop, inspector, interrupted.signal, () => (this.isShowing = true));
      this.worker.isStepping = command === 'step';
    } finally {
      process.off('SIGINT', interrupt);
      this.isShowing = false;
      clearInterval(keeping);
      await inspector.close();
      if (stop.locator)
        await removeHighlight(stop.page, NEXT_TARGET).catch(log.trace.dropped('the page has gone, and its boxes too'));
    }
  }
}

/** Returns at once in a headless browser, where nobody could resume it. */
export async function pause(stop: Omit<Stop, 'title'>): Promise<void> {
  if (stop.page.browser.session.settings.headless) {
    return notice('`page.pause()` does not pause a headless browser. Run with `--headed` or `--debug`.');
  }
  await stop.page.browser.worker.part(Pauses).pauseAt({ ...stop, title: 'at page.pause()' });
}
