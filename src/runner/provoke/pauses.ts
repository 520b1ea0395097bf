// Makes a test slow between two calls. It is the end of a call that is put off, so the test's own order never changes.
import { setTimeout as delay } from 'node:timers/promises';
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { NotYet } from '../../core/calls/retry';
import { ask } from '../../core/engine/client';
import type { CorePage } from '../../core/page';
import type { Step } from '../../in-page/protocol';
import type { Pause } from './plan';
import type { RecordedPause } from './run-record';
import type { FollowedCall, TestProgress } from './test-progress';

const LOOK_MS = 25;

async function isVisible(page: CorePage, steps: Step[]): Promise<boolean> {
  const answer = await ask(page, { frame: page.mainFrame, steps }, 'read', { property: 'visible', all: true }).catch(
    log.api.dropped('the document has changed, and the element has gone with it'),
  );
  return !!answer && !(answer instanceof NotYet) && !!(answer.value as boolean[] | undefined)?.includes(true);
}

/** How long the element was visible, if it came and went before `end`. */
async function timeElement(page: CorePage, steps: Step[], end: number): Promise<number | undefined> {
  let since: number | undefined;
  for (let now = performance.now(); now < end; await delay(LOOK_MS), now = performance.now()) {
    if (await isVisible(page, steps)) since ??= now;
    else if (since !== undefined) return performance.now() - since;
  }
  return undefined;
}

export class Pauses {
  readonly made: RecordedPause[] = [];

  constructor(
    private readonly planned: Pause[],
    private readonly progress: TestProgress,
  ) {}

  async afterCall(call: FollowedCall): Promise<void> {
    const { planned, progress } = this;
    const index = planned.findIndex(({ after, orFrom = Infinity }) => {
      const at = progress.indexOf(after);
      return at < 0 ? call.index >= orFrom : at === call.index;
    });
    const pause = planned[index];
    if (!pause || !this.isHarmless(pause)) return;
    const { ms, watch } = pause;
    const made: RecordedPause = { index, call: call.index };
    this.made.push(made);
    progress.grant(ms);
    const timing = watch && within(ms, timeElement(call.info.page, watch, performance.now() + ms), () => undefined);
    [made.elementMs] = await Promise.all([timing, delay(ms)]);
  }

  /** A pause must not use up the timeout of another call that is running. That of `driver.wait` is unknown. */
  private isHarmless({ ms }: Pause): boolean {
    return [...this.progress.pending].every(({ running }) => running && running.remaining > 2 * ms);
  }
}
