// `pauseOnFailure` holds a headed test where it has failed, before its hooks and fixtures change the page.
import { stripVTControlCharacters } from 'node:util';
import { notice } from '../../base/notice';
import { redact, shorten } from '../../base/secrets';
import type { CallInfo } from '../../core/calls/instruments';
import { inspect } from '../../core/inspect/load';
import { hasFailed } from '../../report/evidence/test-evidence';
import type { Feature } from '../worker';

const MOST_LINES = 5;
const LONGEST_LINE = 200;

export const pauseOnFailure: Feature = (worker) => async (test) => {
  const { info } = test;
  if (!test.options.pauseOnFailure) return;
  const lease = await test.lease();
  let [last, failed]: (CallInfo | undefined)[] = [];
  let errorsShown = 0;

  const pause = async (): Promise<void> => {
    const error = info.errors[errorsShown];
    // A test that has timed out gets a second error, from the call that was cut short.
    if (!error || !hasFailed(info) || info.status === 'interrupted' || (errorsShown && info.status === 'timedOut'))
      return;
    errorsShown = info.errors.length;
    const message = redact(stripVTControlCharacters(error.message ?? error.value ?? ''));
    // The test may have caught the error of a failed call, and failed for another reason.
    const call = failed && message.includes(redact(failed.title)) ? failed : undefined;
    const page = [call?.page, last?.page, ...(lease.context?.pages ?? [])].find((one) => one && !one.scope.isClosed);
    if (!page) return;
    if (page.browser.session.settings.headless)
      return notice('`pauseOnFailure` does not pause a headless browser. Run with `--headed`.');
    const lines = message.split('\n').filter((line) => line.trim());
    await worker.part(inspect().Pauses).pauseAt({
      title: `at the failure of "${info.title}"`,
      lines: lines.slice(0, MOST_LINES).map((line) => shorten(line, LONGEST_LINE)),
      page,
      locator: page === call?.page ? call.locator : undefined,
      location: () => call?.location(),
    });
  };

  // The failure hook has taken its evidence by the time a call reaches this layer, unless that call only waits.
  test.observe('pause', async (call, run) => {
    if (call.kind === 'method') return run();
    if (call.kind !== 'wait' && info.errors.length > errorsShown) await pause();
    last = call;
    return run().catch((error: unknown) => {
      failed = call;
      throw error;
    });
  });
  test.onEnd(pause);
};
