// Tells a browser that is busy from one that is frozen, since a command may rightly take as long as a test.
import { log } from '../base/log';
import type { Connection } from '../protocol/connection';
import type { HealthChecks } from '../protocol/health-checks';
import { canWatchProcesses, groupState, isSuspended } from './process-group';
import type { Session } from './session';
import { SilenceTimer } from './silence-timer';

const PROBE_SECONDS = 2;
const UNSTICK_SECONDS = 3;
const ASK_GRID_SECONDS = 4;

/** A driver answers in order, so a flood of events or one large message keeps it silent although all is well. */
function lookForWork({ bidi, process }: Session, connection: HealthChecks, silence: SilenceTimer): void {
  const group = process && groupState(process.pid);
  // A page may go on spinning while the process that has to answer is stopped.
  if (group) return group.isSuspended ? undefined : silence.noteCpu(group.cpuSeconds);
  if (bidi?.hasLargeCommandPending) return silence.noteWork();
  connection
    .cpuSeconds?.()
    .then((seconds) => silence.noteCpu(seconds), log.launch.dropped('the browser is then judged by its answers alone'));
}

/** Loses the session when it stops answering. Time is counted in ticks, so a pause in a debugger does not count. */
export function watchForFreeze(session: Session): void {
  const { bidi, http, kind, process } = session;
  const connection: Connection & HealthChecks = session.connection;
  const seesProcesses = !!process && canWatchProcesses;
  let lastAnswers = 0;
  let silence = new SilenceTimer(seesProcesses);
  const timer = setInterval(() => {
    const answers = http.answered + (bidi?.bytesReceived ?? 0);
    const isWaiting = http.waiting > 0 || bidi?.waiting;
    if (isWaiting && process && isSuspended(process.pid)) return void session.lose(`${kind.driverName} is frozen`);
    const isSilent = isWaiting && answers === lastAnswers;
    lastAnswers = answers;
    if (!isSilent) return void (silence = new SilenceTimer(seesProcesses));
    const verdict = silence.tick();
    if (verdict) return void session.lose(verdict);
    if (silence.seconds === PROBE_SECONDS) {
      const asked = connection.probe();
      if (asked) asked.catch(log.launch.dropped('any answer is a sign of life'));
      else silence = new SilenceTimer(seesProcesses);
    }
    if (silence.seconds > PROBE_SECONDS) lookForWork(session, connection, silence);
    if (silence.seconds === UNSTICK_SECONDS && !http.waiting)
      connection
        .unstick?.(() => lastAnswers++)
        .catch(log.launch.dropped('a fatal answer has ended the session already'));
    // A hub leaves the socket of an ended session open, and tells only a classic command. Its answer is no sign of life.
    if (silence.seconds === ASK_GRID_SECONDS && !process && !http.waiting)
      session
        .request('GET', '/timeouts')
        .then(() => lastAnswers++, log.launch.dropped('a fatal answer has ended the session already'));
  }, 1000).unref();
  session.lost.addEventListener('abort', () => clearInterval(timer));
}
