import { redact } from './secrets';

/** Prints a warning about a problem that does not change the tests' result. */
export function warn(message: string): void {
  console.error(`drivewright: ${redact(message)}`);
}
