// Caches what was computed about elements, for the length of one synchronous read of the page.

const caches: Map<unknown, unknown>[] = [];
let depth = 0;

/** `read` must not change the page. */
export function inOneLook<T>(read: () => T): T {
  depth++;
  try {
    return read();
  } finally {
    if (!--depth) for (const cache of caches) cache.clear();
  }
}

export function memo<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new Map<Key, Value>();
  caches.push(cache);
  return (key) => {
    if (!depth) return compute(key);
    if (!cache.has(key)) cache.set(key, compute(key));
    return cache.get(key) as Value;
  };
}
