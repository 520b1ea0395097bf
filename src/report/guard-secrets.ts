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
  // Skip single characters: they are no password, and masking one everywhere would make reports unreadable.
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

/** Registers the text of a `sendKeys` into a password field. Reading the field's type costs one more command. */
export async function guardSendKeys({ connection }: CoreBrowser, { path, data }: RawCommand): Promise<void> {
  const element = /^(\/element\/[^/]+)\/value$/.exec(path)?.[1];
  if (!element || typeof data?.text !== 'string') return;
  const asking = connection.raw({ method: 'GET', path: `${element}/property/type` }).then(valueOf);
  const type = await asking.catch(log.api.dropped('sendKeys itself reports what is wrong with its element'));
  if (type === 'password') registerTyped(data.text);
}

/** Redacts the worker's stdout and stderr, which reach the terminal before our reporter could clean them. */
export function guardOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (...args: unknown[]) => boolean;
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]) =>
      write(scrubChunk(typeof chunk === 'string' ? chunk : Buffer.from(chunk)), ...rest);
  }
}
