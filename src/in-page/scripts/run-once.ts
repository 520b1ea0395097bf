// A script's result that is still to come, kept in the page under a ticket. The ticket alone stands for "no result".
const TURNS = 10;

const shelf = (): Record<string, unknown> => window as unknown as Record<string, unknown>;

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
    shelf()[ticket] = promise;
    return [ticket];
  })();
}

export function collectResult(ticket: string): unknown {
  const promise = shelf()[ticket];
  delete shelf()[ticket];
  return promise ?? [ticket];
}
