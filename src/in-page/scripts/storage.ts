export interface StorageItem {
  name: string;
  value: string;
}

export function readLocalStorage(): StorageItem[] {
  return Array.from({ length: localStorage.length }, (_item, index) => {
    const name = localStorage.key(index) ?? '';
    return { name, value: localStorage.getItem(name) ?? '' };
  });
}

export function writeLocalStorage(items: StorageItem[]): void {
  for (const { name, value } of items) localStorage.setItem(name, value);
}

/** Service workers go too, since they may hold on to the last user. */
export async function clearOrigin(): Promise<void> {
  localStorage.clear();
  sessionStorage.clear();
  for (const registration of (await navigator.serviceWorker?.getRegistrations()) ?? []) void registration.unregister();
}

export interface StorageUse {
  area: 'localStorage' | 'sessionStorage';
  method: 'items' | 'getItem' | 'setItem' | 'removeItem' | 'clear';
  args: string[];
}

export function useStorage({ area, method, args }: StorageUse): unknown {
  const storage = window[area];
  if (method !== 'items') return storage[method](...(args as [string, string]));
  const names = Array.from({ length: storage.length }, (_item, index) => storage.key(index) ?? '');
  return names.map((name) => ({ name, value: storage.getItem(name) }));
}
