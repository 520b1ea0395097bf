// Sends each test's name and result to the vendor whose cloud runs it.
import { Dashboard } from '../../launch/grid/dashboard';
import { hasFailed } from '../../report/evidence/test-evidence';
import type { Feature } from '../worker';

export const vendorDashboard: Feature = () => {
  let latest: Dashboard | undefined;
  return async (test) => {
    const { info } = test;
    let dashboard: Dashboard | undefined;
    // This goes first, so that the vendor is also told about a test whose options cannot be applied.
    (await test.lease()).onOpen.unshift(({ browser: { session } }) => {
      dashboard = latest = latest?.session === session ? latest : Dashboard.for(session);
      return dashboard?.beginTest(info.titlePath.join(' › '));
    });
    test.onEnd(() =>
      dashboard?.endTest(hasFailed(info) ? info.error?.message || `The test ${info.status}` : undefined),
    );
  };
};
