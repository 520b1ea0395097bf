// Keeps typed passwords, `secret()` values and the Grid's credentials out of what a test reports.
import { guardCall, guardOutput, guardSendKeys } from '../../report/guard-secrets';
import { scrubData } from '../../report/scrub';
import type { Feature } from '../worker';

export const secrets: Feature = (worker) => {
  worker.instruments.add('secrets', guardCall);
  worker.drivers.beforeCommand.add(guardSendKeys);
  guardOutput();
  return (test) => test.onEnd(() => scrubData([test.info.errors, test.info.annotations]));
};
