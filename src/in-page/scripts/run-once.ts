// Keeps a script's pending result in the page under a ticket. A reply of `[ticket]` means that there is no result yet.
const TURNS = 10;

const store = (): Record<string, unknown> => window as unknown as Record<string, unknown>;

export function leaveIfBusy(ticket: string, result: unknown): unknown {
  const promise = result as Promise<unknown> | undefined;
  if (typeof promise?.then !== 'function') return result;
  let isSettled = false;
  const note = (): boolean => (isSettled = true);
  promise.then(note, note);
  return (async () => {
    // eslint-disable-next-line @typescript-eslint/await-thenable -- the page may have replaced `Promise`
    for (let turn = 0; turn < TURNS && !isSettled; turn++) await 0;
    if (isSettled) return promise;
    store()[ticket] = promise;
    return [ticket];
  })();
}

export function collectResult(ticket: string): unknown {
  const promise = store()[ticket];
  delete store()[ticket];
  return promise ?? [ticket];
}
