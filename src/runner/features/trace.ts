// The `trace` option.
import type { TestInfo } from '@playwright/test';
import { hasFailed } from '../../report/evidence/test-evidence';
import { whenToKeep } from '../../report/recording/recording-mode';
import type * as Tracing from '../../trace';
import { runningTest } from '../running-test';
import type { Feature } from '../worker';

export const trace: Feature = (worker, { trace: option }) => {
  if (option === 'off') return undefined;
  let current: { testInfo: TestInfo; trace?: Tracing.TestTrace } | undefined;

  function traceOf(testInfo: TestInfo): Tracing.TestTrace | undefined {
    if (current?.testInfo === testInfo) return current.trace;
    current?.trace?.end();
    current = { testInfo };
    if (whenToKeep('trace', option, testInfo.retry) === 'never') return undefined;
    const { TestTrace } = require('../../trace') as typeof Tracing;
    return (current.trace = new TestTrace(testInfo, typeof option === 'object' ? option : {}));
  }

  // A context joins the trace at its first call, wherever it was made.
  worker.instruments.add('aroundStep', (call, run) => {
    const testInfo = runningTest();
    if (testInfo) traceOf(testInfo)?.watch(call.page.context);
    return run();
  });

  return (test) => {
    const { info } = test;
    const testTrace = traceOf(info);
    test.onEnd(async () => {
      if (hasFailed(info) || whenToKeep('trace', option, info.retry) === 'always') await testTrace?.settle();
      testTrace?.stopWatching();
    });
  };
};
