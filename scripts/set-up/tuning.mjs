// Makes this process, and all that it starts, cheaper on a Linux machine whose cores are all busy. Each step only saves
// time, and is left out where it cannot be taken.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const MEMORY_FOLDER = '/dev/shm';
const ROOM_BYTES = 4e9;

/** A browser's threads wake each other all the time. As batch work, they no longer interrupt the one that is running. */
function scheduleAsBatch() {
  spawnSync('chrt', ['--batch', '--pid', '0', String(process.pid)]);
}

/** Tests start programs from their temporary folders, which a container's /dev/shm forbids. It is small there too. */
function suitsTests(folder) {
  const { bavail, bsize } = statfsSync(folder);
  const scratch = mkdtempSync(join(folder, 'drivewright-'));
  try {
    writeFileSync(join(scratch, 'program'), '#!/bin/sh\n', { mode: 0o755 });
    return bavail * bsize >= ROOM_BYTES && spawnSync(join(scratch, 'program')).status === 0;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Profiles are written, synced and thrown away all through a run. */
function keepTemporaryFilesInMemory() {
  try {
    if (!process.env.TMPDIR && suitsTests(MEMORY_FOLDER)) process.env.TMPDIR = MEMORY_FOLDER;
  } catch (error) {
    console.log(`Temporary files stay on the disk: ${error.message}`);
  }
}

export function tuneForTests() {
  if (process.platform !== 'linux') return;
  scheduleAsBatch();
  keepTemporaryFilesInMemory();
}
