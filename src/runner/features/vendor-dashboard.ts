// Sends each test's name and result to the vendor whose cloud runs it.
import { Dashboard } from '../../launch/grid/dashboard';
import { hasFailed } from '../../report/evidence/test-evidence';
import type { Feature } from '.';

export const vendorDashboard: Feature = () => async (test) => {
  const { info } = test;
  let dashboard: Dashboard | undefined;
  // First, so that the vendor also hears of a test whose options cannot be applied.
  (await test.lease()).onOpen.unshift(({ browser }) => {
    dashboard = Dashboard.of(browser.session);
    return dashboard?.beginTest(info.titlePath.join(' › '));
  });
  test.onEnd(() => dashboard?.endTest(hasFailed(info) ? info.error?.message || `The test ${info.status}` : undefined));
};
