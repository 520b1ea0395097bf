// Removes secrets from what the runner and Allure keep: errors, JSON records, attachments and traces.
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { log } from '../base/log';
import { redact } from '../base/secrets';
import { writeAtomically } from '../base/write-atomically';

/** Fields that programs read are not redacted, or a password such as "pass" would corrupt the status "passed". */
const STRUCTURAL =
  /^(uuid|source|type|status|stage|method|class|origin|file|_?sha1|contentType|sdkLanguage|\w+Id|_\w+ref)$/;
const MEDIA = /^(image\/(?!svg)|video\/|audio\/|application\/vnd\.allure\.image)/;
const LARGEST_TEXT = 100e6;

/** Redacts the texts in a tree of plain data, in place. */
export function scrubData<T>(data: T, scrubText = redact): T {
  if (typeof data === 'string') return scrubText(data) as T;
  if (typeof data !== 'object' || data === null) return data;
  const record = data as Record<string, unknown>;
  for (const [key, value] of Object.entries(record)) {
    const namesAValue = key === 'name' && 'value' in record;
    if (!namesAValue && !STRUCTURAL.test(key)) record[key] = scrubData(value, scrubText);
  }
  return data;
}

/** Redacts UTF-8 text. Binary content is returned unchanged. */
export function scrubBytes(bytes: Buffer, scrubText = redact): Buffer {
  if (!isUtf8(bytes)) return bytes;
  const text = bytes.toString();
  const clean = scrubText(text);
  return clean === text ? bytes : Buffer.from(clean);
}

export const scrubChunk = (chunk: string | Buffer): string | Buffer =>
  typeof chunk === 'string' ? redact(chunk) : scrubBytes(chunk);

export function scrubJsonLines(text: string): string {
  return text.replace(/^\{.*\}$/gm, (line) => {
    try {
      return JSON.stringify(scrubData(JSON.parse(line)));
    } catch (error) {
      // The parser's message quotes a piece of the line, which may be part of a secret.
      log.api.dropped('a line that is not JSON is scrubbed as text')((error as Error).name);
      return redact(line);
    }
  });
}

const scrubTrace = (zip: Buffer): Buffer =>
  (require('../trace/format/scrub') as typeof import('../trace/format/scrub')).scrubTrace(zip);

export function scrubFile(path: string, name: string, contentType = ''): void {
  if (MEDIA.test(contentType) || !existsSync(path)) return;
  const isTrace = name === 'trace' && /zip|playwright-trace/.test(contentType);
  if (!isTrace && statSync(path).size > LARGEST_TEXT) return;
  const bytes = readFileSync(path);
  const clean = isTrace ? scrubTrace(bytes) : scrubBytes(bytes);
  if (clean !== bytes) writeAtomically(path, clean);
}
