// Carries out one provocation in one test, and records the run.
import { sep } from 'node:path';
import type { CoreContext } from '../../core/context';
import { recordTimeline } from '../record-timeline';
import type { TestScope } from '../test-scope';
import { TestEnvironment } from './environment';
import { Pauses } from './pauses';
import { testKey, type PlanFolder } from './plan';
import { RequestHolds } from './request-holds';
import { recordCalls, recordRequests } from './run-record';
import { TestProgress } from './test-progress';

const CHECK_MS = 250;

export async function provokeTest(test: TestScope, folder: PlanFolder): Promise<void> {
  const { info, worker } = test;
  const { passes, projects, environment: planned = {} } = folder.plan;
  const [file = '', ...titles] = info.titlePath;
  const key = testKey(info.project.name, [file.replaceAll(sep, '/'), ...titles].join(' › '));
  const own = passes?.[info.repeatEachIndex % passes.length]?.[key];
  info.skip(!own && !!projects?.includes(info.project.name), 'It is not part of this run.');

  const provocation = own ?? {};
  const timeline = await recordTimeline(test);
  const progress = new TestProgress(info, provocation.usualMs);
  const environment = new TestEnvironment(planned, test);
  const pauses = new Pauses(provocation.pauses ?? [], progress);
  const holds = provocation.holds?.length ? new RequestHolds(provocation, progress) : undefined;

  let usesBrowser = false;
  const attach = async (context: CoreContext): Promise<void> => {
    usesBrowser = true;
    context.beforeCall.add(progress.link);
    test.onEnd(() => context.beforeCall.delete(progress.link));
    await Promise.all([environment.attach(context), holds?.attach(context)]);
  };

  test.observe('aroundStep', async (call, run) => {
    if (call.kind === 'method') return run();
    const followed = progress.begin(call);
    const result = await (holds?.beforeCall(followed)?.then(run) ?? run()).finally(() => progress.end(followed));
    if (progress.hasFailed) return result;
    await pauses.afterCall(followed);
    await holds?.afterCall(followed);
    progress.move();
    return result;
  });

  // Without an action timeout, each failing run of the search would last as long as the test's own timeout.
  const { giveUpMs = Infinity } = provocation;
  const giveUp = setInterval(() => {
    const { running } = progress.current ?? {};
    if (running?.last && !holds?.isHolding && performance.now() - progress.movedAt > giveUpMs) running.expire();
  }, CHECK_MS);

  test.onEnd(async () => {
    clearInterval(giveUp);
    worker.onNewContext.delete(attach);
    await holds?.end();
    folder.add({
      id: info.testId,
      key,
      browser: test.settings.channel ?? test.settings.browserName,
      hasPassed: info.status === info.expectedStatus,
      calls: recordCalls(timeline, progress.locationsOf),
      requests: recordRequests(timeline, (exchange) => holds?.recordOf(exchange)),
      pauses: pauses.made,
      environment: environment.applied,
      fixed: environment.fixed,
      usesBrowser,
      lacksBidi: timeline.lacksRequests,
      cannotHoldAnswers: holds?.cannotHoldAnswers,
      callsBeforeFailure: progress.callsBeforeFailure,
      failedLine: progress.failedLine,
    });
  });

  (await test.lease()).onOpen.push(attach);
  worker.onNewContext.add(attach);
  for (const context of worker.otherContexts) await attach(context);
}
