// Everything that follows tests as they run. A new feature is one file here and one line in the list.
import type { WorkerInfo } from '@playwright/test';
import type { WorkerOptions } from '../options';
import type { TestScope } from '../test-scope';
import type { Worker } from '../worker';
import { debug } from './debug';
import { secrets } from './secrets';
import { staleRecovery } from './stale-recovery';
import { steps } from './steps';
import { trace } from './trace';
import { vendorDashboard } from './vendor-dashboard';

/** Runs as each test begins, before its hooks and the suite's fixtures. It does not run for `beforeAll` or `afterAll`. */
export type TestFeature = (test: TestScope) => void | Promise<void>;

/** Runs once, as the worker starts. What it sets up there also covers `beforeAll`, `afterAll` and worker fixtures. */
export type Feature = (worker: Worker, info: WorkerInfo & Pick<WorkerOptions, 'trace'>) => TestFeature | undefined;

/** For each test these begin in this order, and end in the reverse. */
export const FEATURES: Feature[] = [staleRecovery, vendorDashboard, secrets, trace, steps, debug];
