import { expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { mock } from 'node:test';
import { groupState } from '../../../src/launch/process-group';
import { SilenceTimer } from '../../../src/launch/silence-timer';
import { watchForFreeze } from '../../../src/launch/watchdog';

/** After how many silent seconds a browser is given up, if it has used `cpuAt(second)` by each of them. */
function givenUpAfter(cpuAt: (second: number) => number) {
  const silence = new SilenceTimer(true);
  while (!silence.tick()) silence.noteCpu(cpuAt(silence.seconds));
  return silence.seconds;
}

test('a silent browser is given up soon if it idles, and late if it works', () => {
  expect(givenUpAfter((second) => 40 + second * 0.01)).toBe(15);
  expect(givenUpAfter((second) => 40 + Math.min(second, 30))).toBe(45);
  expect(givenUpAfter((second) => second * 0.1)).toBe(300);
});

test('a process that ends hides no later work', () => {
  expect(givenUpAfter((second) => (second < 3 ? 500 : second))).toBe(300);
});

test("a driver's children count as its work, and one that is stopped is noticed", async () => {
  test.skip(process.platform !== 'linux', 'Only Linux tells');
  const pid = spawn('sh', ['-c', 'sh -c "while :; do :; done" & wait'], { detached: true, stdio: 'ignore' }).pid!;
  try {
    await expect.poll(() => groupState(pid)!.cpuSeconds).toBeGreaterThan(0.05);
    expect(groupState(pid)!.isSuspended).toBe(false);
    process.kill(-pid, 'SIGSTOP');
    await expect.poll(() => groupState(pid)!.isSuspended).toBe(true);
  } finally {
    process.kill(-pid, 'SIGKILL');
  }
});

/** Watches a Grid session that has been asked something, and returns after how many seconds it is lost, if within 60. */
async function lostAfter(eachSecond: (bidi: { bytesReceived: number; hasLargeCommandPending: boolean }) => number) {
  const [life, bidi] = [new AbortController(), { waiting: true, bytesReceived: 0, hasLargeCommandPending: false }];
  let cpuSeconds = 0;
  const never = () => new Promise(() => undefined);
  const connection = { probe: never, cpuSeconds: () => Promise.resolve(cpuSeconds) };
  const session = { bidi, connection, http: { answered: 0, waiting: 0 }, request: never, lost: life.signal };
  mock.timers.enable({ apis: ['setInterval'] });
  try {
    watchForFreeze({ ...session, lose: () => life.abort() } as never);
    for (let second = 1; second <= 60; second++) {
      cpuSeconds += eachSecond(bidi);
      mock.timers.tick(1000);
      await Promise.resolve();
      if (life.signal.aborted) return second;
    }
    return 'never';
  } finally {
    mock.timers.reset();
  }
}

test('on a Grid, work in the browser and a large message in either direction are signs of life', async () => {
  expect(await lostAfter(() => 0)).toBe(45);
  expect(await lostAfter(() => 0.2)).toBe('never');
  expect(await lostAfter((bidi) => ((bidi.bytesReceived += 1000), 0))).toBe('never');
  expect(await lostAfter((bidi) => ((bidi.hasLargeCommandPending = true), 0))).toBe('never');
});
