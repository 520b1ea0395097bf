import { expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { internal } from '../support/internals';

test('the environment holds nothing that opens the secrets, and a browser gets not even that', () => {
  const { INBOX_VARIABLE, SecretInbox, shareSecret } = internal('base/secret-channel.js');
  const before = { ...process.env };
  const inbox = new SecretInbox();
  try {
    shareSecret('plum-orchard-12');
    const [publicKey, ...path] = process.env[INBOX_VARIABLE]!.split(' ');
    expect(Object.keys(process.env).filter((name) => process.env[name] !== before[name])).toEqual([INBOX_VARIABLE]);
    expect(publicKey).toBe(inbox.pair.getPublicKey('base64'));
    expect(readFileSync(path.join(' '), 'latin1')).not.toContain('plum');
    expect(inbox.take()).toEqual(['plum-orchard-12']);
    expect(internal('launch/pool/messages.js').driverEnvironment({})[INBOX_VARIABLE]).toBeUndefined();
  } finally {
    inbox.close();
  }
});

test("Windows' watcher, run here, removes the folder of a process that is killed", async () => {
  const folder = test.info().outputPath('a folder');
  mkdirSync(folder);
  const script = `require(process.argv[1]).removeAfterExit(process.argv[2], { name: 'win32' });
    process.kill(process.pid, 'SIGKILL')`;
  spawn(process.execPath, ['-e', script, resolve(__dirname, '../../../dist/src/base/remove-after-exit.js'), folder]);
  await expect.poll(() => existsSync(folder)).toBe(false);
});
