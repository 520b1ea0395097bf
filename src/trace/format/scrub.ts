// Removes secrets from a trace, and leaves alone what the viewer needs to read it.
import { isUtf8 } from 'node:buffer';
import { redact } from '../../base/secrets';
import { readZip, writeZip, type Entries } from './zip';

/** Fields that the viewer reads are not redacted, or a password such as "after" would corrupt that event type. */
const STRUCTURAL =
  /^(type|method|class|origin|phase|group|_?file|_?sha1|\w+Id|\w+Snapshot|snapshotName|\w+Type|sdkLanguage|browserName|doctype|startedDateTime|pageref|_\w+[rR]ef)$/;
/** Everything under these keys is the user's data, so it is redacted whatever its field names are. */
const USERS_OWN = /^(params|result)$/;
const EVENTS = /\.(trace|network|stacks)$/;

function scrubHtml(node: unknown): unknown {
  if (typeof node === 'string') return redact(node);
  if (!Array.isArray(node) || typeof node[0] !== 'string') return node;
  const [tag, attributes = {}, ...children] = node as [string, Record<string, string>?, ...unknown[]];
  const isStructural = (name: string, value: string): boolean =>
    (name === 'type' && value === 'password') || (name === 'src' && /^\/snapshot\/frame@\w+$/.test(value));
  const clean = Object.entries(attributes).map(([name, value]) => [
    name,
    isStructural(name, value) ? value : redact(value),
  ]);
  return [tag, Object.fromEntries(clean), ...children.map(scrubHtml)];
}

function scrubValue(data: unknown, isUsers = false): unknown {
  if (typeof data === 'string') return redact(data);
  if (typeof data !== 'object' || data === null) return data;
  const record = data as Record<string, unknown>;
  for (const [key, value] of Object.entries(record)) {
    if (key === 'html' && 'frameId' in record) record[key] = scrubHtml(value);
    else if (isUsers ? key !== 'pageId' : !STRUCTURAL.test(key))
      record[key] = scrubValue(value, isUsers || USERS_OWN.test(key));
  }
  return data;
}

function scrubLine(line: string): string {
  return redact(line) === line ? line : JSON.stringify(scrubValue(JSON.parse(line)));
}

/** Returns whether anything changed. */
export function scrubEntries(entries: Entries): boolean {
  let isChanged = false;
  for (const [name, bytes] of entries) {
    if (!isUtf8(bytes)) continue;
    const text = bytes.toString();
    const clean = EVENTS.test(name) ? text.split('\n').map(scrubLine).join('\n') : redact(text);
    if (clean === text) continue;
    entries.set(name, Buffer.from(clean));
    isChanged = true;
  }
  return isChanged;
}

/** Gives the same buffer if the trace holds no secret. */
export function scrubTrace(zip: Buffer): Buffer {
  const entries = readZip(zip);
  return scrubEntries(entries) ? writeZip(entries) : zip;
}
