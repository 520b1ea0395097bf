/** Optional ways for the watchdog to check on a browser whose driver has stopped responding. */
export interface HealthChecks {
  /** The processor time that the browser has used, in seconds. */
  cpuSeconds?(): Promise<number>;
  /** Restarts a driver that has stopped relaying BiDi. `onAnswer` is called for each classic reply that this causes. */
  unstick?(onAnswer: () => void): Promise<void>;
}
