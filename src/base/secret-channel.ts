// Carries secrets from the workers to the reporter. The runner's own channels (attachments, annotations, output) are
// shown to every reporter, so they go through a temporary file. The environment, which every child process inherits,
// holds only a public key. The private key never leaves the reporter's memory.
import { createCipheriv, createDecipheriv, createECDH, createHash, randomBytes, type ECDH } from 'node:crypto';
import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeTempFolder } from './folders';
import { platform } from './platform';
import { removeAfterExit } from './remove-after-exit';

/** Holds `<the reporter's public key> <the file>`. */
export const INBOX_VARIABLE = 'DRIVEWRIGHT_SECRETS_INBOX';

const CURVE = 'prime256v1';
const CIPHER = 'aes-256-ctr';
const IV_BYTES = 16;

function newKeyPair(): ECDH {
  const pair = createECDH(CURVE);
  pair.generateKeys();
  return pair;
}

const sharedKey = (own: ECDH, othersPublicKey: string): Buffer =>
  createHash('sha256').update(own.computeSecret(othersPublicKey, 'base64')).digest();

export function shareSecret(value: string): void {
  const [, reportersKey, file] = /^(\S+) (.+)$/s.exec(process.env[INBOX_VARIABLE] ?? '') ?? [];
  if (!reportersKey || !file) return;
  const [pair, iv] = [newKeyPair(), randomBytes(IV_BYTES)];
  const sealed = createCipheriv(CIPHER, sharedKey(pair, reportersKey), iv).update(value);
  appendFileSync(file, `${pair.getPublicKey('base64')} ${Buffer.concat([iv, sealed]).toString('base64')}\n`);
}

/** Receives the secrets in the reporter. Workers that start after it is created write to it. */
export class SecretInbox {
  private readonly folder = makeTempFolder('drivewright-secrets-');
  private readonly stopWatching = removeAfterExit(this.folder);
  private readonly file = join(this.folder, 'sealed');
  private readonly pair = newKeyPair();
  private offset = 0;

  constructor() {
    writeFileSync(this.file, '');
    process.env[INBOX_VARIABLE] = `${this.pair.getPublicKey('base64')} ${this.file}`;
  }

  /** The secrets that have arrived since the last call. */
  take(): string[] {
    if (statSync(this.file).size === this.offset) return [];
    const lines = readFileSync(this.file, 'latin1').slice(this.offset).split('\n').slice(0, -1);
    return lines.map((line) => {
      this.offset += line.length + 1;
      const [sendersKey = '', sealed = ''] = line.split(' ');
      const bytes = Buffer.from(sealed, 'base64');
      const decipher = createDecipheriv(CIPHER, sharedKey(this.pair, sendersKey), bytes.subarray(0, IV_BYTES));
      return decipher.update(bytes.subarray(IV_BYTES)).toString();
    });
  }

  close(): void {
    delete process.env[INBOX_VARIABLE];
    platform.removeFolder(this.folder);
    this.stopWatching();
  }
}
