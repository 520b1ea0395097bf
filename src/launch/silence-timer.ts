// Times a period in which a session has commands pending and sends nothing, and decides when it counts as frozen.

/** How long a browser may be silent while it uses no processor time, and how long at most. */
const IDLE_SECONDS = 15;
const BUSY_SECONDS = 300;
/** The limit where we cannot read its processor time from the system. It may be too busy to report that itself. */
const UNSEEN_SECONDS = 45;
/** A browser counts as working if it uses this share of one core, which it gets even on a loaded machine. */
const WORKING_SHARE = 1 / 30;

export class SilenceTimer {
  seconds = 0;
  private readonly limitSeconds: number;
  private workedAt = 0;
  private cpuSeconds?: number;

  constructor(seesProcesses: boolean) {
    this.limitSeconds = seesProcesses ? IDLE_SECONDS : UNSEEN_SECONDS;
  }

  /** Call it once a second. Returns the reason to give the session up, once a limit is reached. */
  tick(): string | undefined {
    const isFrozen = ++this.seconds >= Math.min(this.workedAt + this.limitSeconds, BUSY_SECONDS);
    return isFrozen ? `it is frozen, and has answered nothing for ${this.seconds} s` : undefined;
  }

  /** Takes a reading of the processor time that the browser has used since it started. */
  noteCpu(cpuSeconds: number): void {
    // The total falls when a process ends.
    this.cpuSeconds = Math.min(this.cpuSeconds ?? cpuSeconds, cpuSeconds);
    if (cpuSeconds - this.cpuSeconds < this.limitSeconds * WORKING_SHARE) return;
    this.cpuSeconds = cpuSeconds;
    this.noteWork();
  }

  noteWork(): void {
    this.workedAt = this.seconds;
  }
}
