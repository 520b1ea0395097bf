// Formats protocol messages for the debug log: truncated, and without passwords, cookies or typed text.
import { isConfidential, log } from '../base/log';
import { MASK, redact } from '../base/secrets';

const PRIVATE_FIELDS =
  /^(password|userText|body|bytes|file|contents|base64|data|cookies?|headers|headersText|goog:postData\w*|postData\w*|associatedCookies)$/;
const LONGEST_TEXT = 400;
const LONGEST_MESSAGE = 2000;

/** Classic commands whose whole payload or reply may be a password or a cookie. */
const PRIVATE_COMMANDS = /\/(value|cookie(\/.*)?|alert\/text)$/;

function shorten(text: string, longest: number): string {
  // Redact before truncating, since a secret that is cut in half would no longer be recognised.
  const clean = redact(text);
  return clean.length > longest ? `${clean.slice(0, longest)}… (${clean.length} characters)` : clean;
}

function shown(this: { type?: unknown }, key: string, value: unknown): unknown {
  const isKeystroke = key === 'value' && (this.type === 'keyDown' || this.type === 'keyUp');
  if (value !== undefined && (isKeystroke || PRIVATE_FIELDS.test(key))) return MASK;
  return typeof value === 'string' ? shorten(value.replace(/(?<=:\/\/)[^/@\s]*@/g, `${MASK}@`), LONGEST_TEXT) : value;
}

function describe(command: string, payload: unknown): string {
  if (isConfidential() || PRIVATE_COMMANDS.test(command)) return MASK;
  return shorten(JSON.stringify(payload, shown) ?? '', LONGEST_MESSAGE);
}

/** Logs a command, and returns the function that logs its reply. Call it only when the log is on. */
export function traceCommand(command: string, params: unknown): (reply: unknown) => void {
  const sentAt = performance.now();
  log.protocol(`→ ${command} ${describe(command, params)}`);
  return (reply) =>
    log.protocol(`← ${command} in ${(performance.now() - sentAt).toFixed(1)} ms ${describe(command, reply)}`);
}

export function traceEvent(name: string, params: unknown): void {
  log.protocol(`◂ ${name} ${describe(name, params)}`);
}
