// In a worker: learns the passwords that tests type, and keeps secrets out of errors and printed output.
import { log } from '../base/log';
import { redactError, registerSecret } from '../base/secrets';
import type { CoreBrowser } from '../core/browser';
import type { Instrument } from '../core/calls/instruments';
import type { RawCommand } from '../protocol/connection';
import { valueOf } from '../protocol/http-client';
import { scrubChunk } from './scrub';

/** Enter, Tab, and the private characters that stand for WebDriver's other keys. */
const KEYS = /[\t\n\r\uE000-\uE05D]/;

function registerTyped(text: string): void {
  // Single keys are no password, and hiding a letter wherever it stands alone would make reports unreadable.
  for (const part of [text, ...text.split(KEYS)]) if (part.length > 1) registerSecret(part);
}

export const guardCall: Instrument = async (call, run) => {
  let failure: unknown;
  try {
    return await run();
  } catch (error) {
    throw (failure = error);
  } finally {
    if (call.typed?.isPassword) registerTyped(call.typed.text);
    redactError(failure);
  }
};

/** `sendKeys` costs one more command, to learn the type of its field. */
export async function guardSendKeys({ connection }: CoreBrowser, { path, data }: RawCommand): Promise<void> {
  const element = /^(\/element\/[^/]+)\/value$/.exec(path)?.[1];
  if (!element || typeof data?.text !== 'string') return;
  const asking = connection.raw({ method: 'GET', path: `${element}/property/type` }).then(valueOf);
  const type = await asking.catch(log.api.dropped('sendKeys itself reports what is wrong with its element'));
  if (type === 'password') registerTyped(data.text);
}

/** A worker's output goes straight to the terminal, before any reporter of ours could clean it. */
export function guardOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (...args: unknown[]) => boolean;
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]) =>
      write(scrubChunk(typeof chunk === 'string' ? chunk : Buffer.from(chunk)), ...rest);
  }
}
