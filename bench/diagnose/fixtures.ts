/** How long a `driver` test waits for something that must happen. */
export const WAIT_MS = Number(process.env.BENCH_WAIT_MS);

/** Restores the server's data. */
export async function resetData(): Promise<void> {
  await fetch(`${process.env.BENCH_URL}/__reset`, { method: 'POST' });
}
