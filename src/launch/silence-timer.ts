// Judges one stretch of time in which a session has been asked something and has said nothing.

/** How long a browser may be silent without working, and how long while it works. */
const IDLE_SECONDS = 15;
const BUSY_SECONDS = 300;
/** Where its processes cannot be watched, it may be too busy even to say that it works. */
const UNSEEN_SECONDS = 45;
/** An idle browser uses less of one core than this. One that works gets more, even on a loaded machine. */
const WORKING_SHARE = 1 / 30;

export class SilenceTimer {
  seconds = 0;
  private readonly limitSeconds: number;
  private workedAt = 0;
  private cpuSeconds?: number;

  constructor(seesProcesses: boolean) {
    this.limitSeconds = seesProcesses ? IDLE_SECONDS : UNSEEN_SECONDS;
  }

  /** Counts a second. Returns why the session has to be given up, if it has. */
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
