/** What a connection may offer the watchdog beyond `probe`, for a time in which its driver says nothing. */
export interface HealthChecks {
  /** The processor time that the browser has used, in seconds. */
  cpuSeconds?(): Promise<number>;
  /** Gets a driver going that has stopped passing messages on. `onAnswer` is called for each classic reply that this takes. */
  unstick?(onAnswer: () => void): Promise<void>;
}
