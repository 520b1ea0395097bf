// Decides between tests whether to keep a Grid session: it must be alive, not near a vendor's time limit, and not
// blocking another worker of this run.
import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { log } from '../../base/log';
import { valueOf } from '../../protocol/http-client';
import type { Session } from '../session';
import { vendorOf, vendorOptions } from './vendors';
import type { Capabilities } from '../../browsers/settings';

const MARK = 'drivewright:run';
/** A session that answered this recently has neither expired nor lost its node. */
const FRESH_MS = 1000;
const PING_MS = 10_000;
/** How long a worker keeps a slot before it checks the Grid's queue, and the time between checks. */
const TURN_MS = 10_000;
/** A margin for the test's hooks and evidence, and for the time that the session ran before this worker had it. */
const AGE_MARGIN_MS = 60_000;

/** A capability that marks this run's session requests, so that its workers recognise them in the Grid's queue. */
export function runMark(): Capabilities {
  return { [MARK]: createHash('sha256').update(`${hostname()} ${process.ppid}`).digest('hex').slice(0, 12) };
}

export class SlotSharing {
  private readonly startedAt = performance.now();
  private queueCheckedAt = performance.now();

  constructor(private readonly session: Session) {}

  /** Whether a test with this timeout could reach the age at which a vendor ends the session. */
  isTooOldFor(timeout?: number): boolean {
    const { settings, requested, bidi } = this.session;
    const vendor = vendorOf(settings);
    if (!vendor) return false;
    const limit = vendor.ageLimit(vendorOptions(vendor, requested), !!bidi) * 1000;
    const age = performance.now() - this.startedAt;
    return age + (timeout || limit / 2) + Math.min(AGE_MARGIN_MS, limit / 10) > limit;
  }

  async canContinue({ mayYield }: { mayYield: boolean }): Promise<boolean> {
    const isFresh = performance.now() - this.session.http.answeredAt < FRESH_MS;
    if (mayYield && (await this.isAnotherWorkerQueued())) return false;
    if (isFresh) return true;
    return this.session
      .send('GET', '/timeouts', undefined, PING_MS)
      .then(() => true, log.launch.dropped('a session that does not answer is replaced'))
      .then(Boolean);
  }

  /** A worker keeps its session for the whole run, so with more workers than slots it has to let the others in. */
  private async isAnotherWorkerQueued(): Promise<boolean> {
    const { http, requested } = this.session;
    if (!requested[MARK] || performance.now() - this.queueCheckedAt < TURN_MS) return false;
    this.queueCheckedAt = performance.now();
    try {
      const reply = await http.request('GET', '/se/grid/newsessionqueue/queue', undefined, PING_MS);
      return JSON.stringify(valueOf(reply)).includes(JSON.stringify(requested[MARK]));
    } catch (error) {
      log.launch.dropped('only Selenium shows its queue')(error);
      return false;
    }
  }
}
