// Everything that follows tests as they run. A new feature is one file here and one line in the list.
import type { Feature } from '../worker';
import { attemptNotes } from './attempt-notes';
import { debug } from './debug';
import { locatorMemory } from './locator-memory';
import { lostSignIn } from './lost-sign-in';
import { pauseOnFailure } from './pause-on-failure';
import { provocations } from './provocations';
import { secrets } from './secrets';
import { staleRecovery } from './stale-recovery';
import { steps } from './steps';
import { trace } from './trace';
import { vendorDashboard } from './vendor-dashboard';

/** For each test these begin in this order, and end in the reverse. */
export const FEATURES: Feature[] = [
  staleRecovery,
  vendorDashboard,
  secrets,
  attemptNotes,
  lostSignIn,
  locatorMemory,
  trace,
  steps,
  debug,
  pauseOnFailure,
  provocations,
];
