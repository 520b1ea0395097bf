// Tells when a page reaches for a store that only a new user context empties. It runs before the page's scripts.
type Owner = Record<string, unknown> | undefined;

export function reportLastingStores(send: (text: string) => void): void {
  const globals = window as unknown as Record<string, { prototype: Owner } | undefined>;
  const report = <T>(result: () => T): T => (send(''), result());
  const watch = (owner: Owner, name: string): void => {
    if (typeof owner?.[name] !== 'function') return;
    owner[name] = new Proxy(owner[name] as () => unknown, {
      apply: (target, self, args) => report(() => apply(target, self, args) as unknown),
      construct: (target, args, newTarget) => report(() => construct(target, args, newTarget) as object),
    });
  };
  const { apply, construct } = Reflect;
  watch(globals.CacheStorage?.prototype, 'open');
  watch(globals.StorageManager?.prototype, 'getDirectory');
  watch(globals.ServiceWorkerContainer?.prototype, 'register');
  for (const name of ['Worker', 'SharedWorker']) watch(globals, name);
}
