// Passwords that snapshots found in fields. They were typed key by key or set by a script, so no call saw them whole.
import { registerSecret } from '../base/secrets';

/** Shorter values are not masked, since that would make a trace unreadable. */
const SHORTEST = 4;

const seen = new Set<string>();

export function notePasswords(values: string[]): void {
  for (const value of values) if (value.length >= SHORTEST) seen.add(value);
}

/** Registers them as secrets when a trace is written. By then, partly typed passwords can be told from whole ones. */
export function registerPasswords(): void {
  const values = [...seen];
  seen.clear();
  for (const value of values) {
    if (!values.some((other) => other !== value && other.startsWith(value))) registerSecret(value);
  }
}
