export interface ClockState {
  /** How many changes it has had. */
  serial: number;
  /** The moment, by the browser's real clock. */
  at: number;
  /** What `Date.now()` gave then. */
  time: number;
  /** What `performance.now()` gave then. */
  ticks: number;
  isPaused: boolean;
  /** The date stands still, while timers go on. */
  isFixed: boolean;
}

export type ClockChange = 'fastForward' | 'pauseAt' | 'resume' | 'runFor' | 'setFixedTime' | 'setSystemTime';
