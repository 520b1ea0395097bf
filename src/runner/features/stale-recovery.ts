// The `recoverStaleElements` option.
import { StaleRecovery } from '../../selenium/stale/recovery';
import type { Feature } from '../worker';

export const staleRecovery: Feature = (worker) => (test) => {
  worker.drivers.staleRecovery = test.options.recoverStaleElements ? new StaleRecovery() : undefined;
};
