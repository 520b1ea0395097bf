// Takes part in the runs that `drivewright diagnose` starts. In any other run it does nothing.
import { PlanFolder } from '../provoke/plan';
import type * as Provoking from '../provoke/provoke-test';
import type { Feature } from '../worker';

export const provocations: Feature = () => {
  const folder = PlanFolder.open();
  return folder && ((test) => (require('../provoke/provoke-test') as typeof Provoking).provokeTest(test, folder));
};
