// Detects a frozen browser. A timeout on commands would not do, since a command may take as long as a test.
import { log } from '../base/log';
import type { Connection } from '../protocol/connection';
import type { HealthChecks } from '../protocol/health-checks';
import { canWatchProcesses, groupState, isSuspended } from './process-group';
import type { Session } from './session';
import { SilenceTimer } from './silence-timer';

const PROBE_SECONDS = 2;
const UNSTICK_SECONDS = 3;
const ASK_GRID_SECONDS = 4;

/** A driver replies in order, so many events or one large message delay it. Processor use shows that it is working. */
function lookForWork({ bidi, process }: Session, connection: HealthChecks, silence: SilenceTimer): void {
  const group = process && groupState(process.pid);
  // Ignore processor time while a process is suspended: a page may be spinning while the one that replies is stopped.
  if (group) return group.isSuspended ? undefined : silence.noteCpu(group.cpuSeconds);
  if (bidi?.hasLargeCommandPending) return silence.noteWork();
  connection
    .cpuSeconds?.()
    .then((seconds) => silence.noteCpu(seconds), log.launch.dropped('the browser is then judged by its answers alone'));
}

/** Marks the session as lost when it stops responding. It counts timer ticks, so a pause in a debugger is ignored. */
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
    // A Grid hub keeps the socket of an ended session open, so only a classic command reveals the end. A normal reply
    // does not show that BiDi works, so it is not counted as an answer.
    if (silence.seconds === ASK_GRID_SECONDS && !process && !http.waiting)
      session
        .request('GET', '/timeouts')
        .then(() => lastAnswers++, log.launch.dropped('a fatal answer has ended the session already'));
  }, 1000).unref();
  session.lost.addEventListener('abort', () => clearInterval(timer));
}
