// `page.pause()` and `--debug`: holds the test until the tester resumes it, or steps to its next call.
import { relative } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { debugging } from '../../base/debug-mode';
import { log } from '../../base/log';
import { notice } from '../../base/notice';
import { Queue } from '../../base/queue';
import { redact } from '../../base/secrets';
import { keepAlive } from '../../protocol/driver-commands';
import { instruments, type CallInfo, type Instrument } from '../calls/instruments';
import { PageDocument } from '../engine/page-document';
import { highlight, removeHighlight } from './highlight';
import { describePick, Inspector, POLL_MS } from './inspector';

type Stop = Pick<CallInfo, 'page' | 'locator' | 'location'> & { title: string; reveal?: boolean };

const STOPS_AT: CallInfo['kind'][] = ['action', 'navigation', 'assertion'];
const NEXT_TARGET = 'next target';
/** A Grid ends a session that sends no classic command for five minutes. */
const KEEP_ALIVE_MS = 60_000;

const turns = new Queue();
let isShowing = false;

function announce({ title, location }: Stop): string {
  const { file, line } = location() ?? {};
  const text = redact(`Paused ${title}${file ? ` (${relative(process.cwd(), file)}:${line})` : ''}`);
  console.error(`${text}. In the browser, F8 resumes, F10 steps and F9 picks a locator.`);
  return text;
}

async function awaitCommand(stop: Stop, inspector: Inspector): Promise<'resume' | 'step'> {
  const { page, locator, reveal } = stop;
  const toolbar = { title: '', lines: [] as string[] };
  let [isPicking, isMarked] = [false, !locator];
  await page.activate();
  for (; !page.scope.isClosed; await delay(POLL_MS)) {
    if (locator && !isMarked) {
      const marking = highlight(locator, { group: NEXT_TARGET, reveal });
      isMarked = (await marking.catch(log.trace.dropped('the call will say what is wrong with its locator'))) ?? true;
    }
    isShowing = true;
    toolbar.title ||= announce(stop);
    const { command, picked } = await inspector.poll({ toolbar, isPicking });
    if (command === 'resume' || command === 'step') return command;
    if (picked) console.error((toolbar.lines = describePick(picked)).join('\n'));
    if (picked || command) isPicking = command === 'pick';
  }
  return 'resume';
}

async function stayPaused(stop: Stop): Promise<void> {
  debugging.onPause?.();
  const inspector = new Inspector(stop.page);
  const touch = (): void => void keepAlive(stop.page.browser.session).catch(log.trace.dropped('the next call says so'));
  const keeping = setInterval(touch, KEEP_ALIVE_MS);
  try {
    setStepping((await awaitCommand(stop, inspector)) === 'step');
  } finally {
    isShowing = false;
    clearInterval(keeping);
    await inspector.close();
    if (stop.locator)
      await removeHighlight(stop.page, NEXT_TARGET).catch(log.trace.dropped('the page has gone, and its boxes too'));
  }
}

/** A call that begins during a pause comes from a listener or a timer, which the page may be waiting for. */
const stopBeforeCall: Instrument = async (call, run) => {
  if (!STOPS_AT.includes(call.kind) || isShowing || call.page.browser.session.settings.headless) return run();
  const stop = { ...call, title: `before ${call.title}`, reveal: call.kind === 'action' };
  await turns.run(async () => {
    // No toolbar can be drawn or pressed behind a dialog, and this call may be the one that answers it.
    if (debugging.isStepping && !call.page.scope.isClosed && !(await PageDocument.top(call.page).hasDialog()))
      await stayPaused(stop);
  });
  return run();
};

/** While it is on, the test stops before each action, navigation and assertion. */
export function setStepping(isOn: boolean): void {
  debugging.isStepping = isOn;
  if (isOn) instruments.add(stopBeforeCall);
  else instruments.delete(stopBeforeCall);
}

/** Nobody could resume a browser that has no window, so there it returns at once. */
export async function pause(stop: Omit<Stop, 'title'>): Promise<void> {
  if (stop.page.browser.session.settings.headless) {
    return notice('`page.pause()` does not pause a headless browser. Run with `--headed` or `--debug`.');
  }
  await turns.run(() => stayPaused({ ...stop, title: 'at page.pause()' }));
}
