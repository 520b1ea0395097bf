// `--debug` stops before each test's first call, and any pause turns the test's timeout off.
import { isDebugRun } from '../../base/debug-mode';
import { inspect } from '../../core/inspect/load';
import { runningTest } from '../running-test';
import type { Feature } from '../worker';

export const debug: Feature = (worker) => {
  worker.onPause = () => runningTest()?.setTimeout(0);
  return (test) => {
    if (isDebugRun()) worker.part(inspect().Pauses).startStepping();
    test.onEnd(() => (worker.isStepping = false));
  };
};
