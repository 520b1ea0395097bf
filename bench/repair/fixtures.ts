import { test as base } from 'drivewright';

/** Each test starts with the seeded data. The title tells the benchmark's proxy which release and which bug to serve. */
export const test = base.extend<{ seededData: void }>({
  seededData: [
    async ({ baseURL }, use, { title }) => {
      await fetch(`${baseURL}/__reset?${new URLSearchParams({ title }).toString()}`, { method: 'POST' });
      await use();
    },
    { auto: true },
  ],
});

export const signedOut = { storageState: { cookies: [], origins: [] } };

/** For `driver.wait`, which has no default. */
export const WAIT_MS = Number(process.env.BENCH_WAIT_MS);
