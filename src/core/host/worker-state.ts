// What all the browsers of one worker share. The runner's `Worker` fills it in, so core never has to know the runner.
import type { Scope } from '../../base/scope';
import type { SessionSettings } from '../../browsers/settings';
import { Instruments } from '../calls/instruments';
import type { LocatorObserver } from '../calls/locator-observer';
import type { Tracer } from '../capture/tracer';
import type { ContextOptions, CoreContext } from '../context';
import { Owner } from '../lifetime/owner';

/** What a context from `newContext()` takes from the test or hook that makes it. */
export interface RunningTest {
  readonly contextOptions: object;
  readonly callOptions: Pick<ContextOptions, 'actionTimeout' | 'navigationTimeout' | 'testIdAttribute'>;
  readonly settings: SessionSettings;
  /** Whether each test gets a new browser. */
  readonly replacesBrowser: boolean;
  /** Closes when the test or hook ends. */
  readonly scope: Scope;
}

export class WorkerState extends Owner {
  /** The one place where calls are observed, those of `page` and of `driver` alike. */
  readonly instruments = new Instruments();
  /** The open contexts that came from `newContext()`, in whichever browser. */
  readonly otherContexts = new Set<CoreContext>();
  /** Hooks that run in order for each new context, before the user gets it. */
  readonly onNewContext = new Set<(context: CoreContext) => unknown>();
  test?: RunningTest;
  /** The locator memory, if it is on. */
  locatorObserver?: LocatorObserver;
  /** How long an assertion waits, and so how long a page object's identity does. */
  expectTimeout = 5000;
  /** Whether the test stops before each call, under `--debug` or after a pause. */
  isStepping = false;
  /** Whether `drivewright test` is running a suite that was written for Playwright. */
  isStandIn = false;
  /** Runs when the test is about to wait for a person. */
  onPause?: () => void;
  /** Creates the implementation of `context.tracing`. */
  createTracer?: (context: CoreContext) => Tracer;
}
