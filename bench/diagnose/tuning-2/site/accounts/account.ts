import { test as base } from 'drivewright';
import { resetData } from '../../../fixtures';

/** The tests of one worker share an account. */
export const test = base.extend<object, { account: void }>({
  account: [async ({}, use) => use(await resetData()), { scope: 'worker', auto: true }],
});
