// Reports when a page calls a browser feature that is not known to end with the page or to be cleared by a wipe. It
// runs in the page's realm, before the page's scripts. Feature detection is not reported.
type Owner = Record<string, unknown>;

/** Each list is a string of names with spaces between them. */
export interface FeatureLists {
  /** Members of `window` that are covered, with all that they offer. */
  window: string;
  /** The same for `navigator`. */
  navigator: string;
  /** Covered methods of the other members, such as `permissions.query`. */
  methods: string;
  /** Paths from `window` to what is reported as well, such as `Notification.requestPermission`. */
  reported: string;
}

export function watchFeatures(send: (name: string) => void, lists: FeatureLists): void {
  const { apply, construct } = Reflect;
  const { defineProperty, getOwnPropertyDescriptor, getPrototypeOf, keys } = Object;
  const [sent, seen, methods] = [new Set<string>(), new WeakSet<object>(), new Set(lists.methods.split(' '))];
  const resolved = Promise.resolve();
  const report = (feature: string): void => {
    // After a click or a key, writing text needs no permission and is the same as copying it.
    const name = feature === 'clipboard.writeText' && navigator.userActivation?.isActive ? 'copy' : feature;
    // Whether a use is covered can change with the permissions, but a loop must not flood the connection.
    if (sent.has(name)) return;
    sent.add(name);
    void resolved.then(() => sent.delete(name));
    send(name);
  };

  const watchCalls = (owner: Owner, key: string, name: string): void => {
    const value = getOwnPropertyDescriptor(owner, key)?.value as unknown;
    if (typeof value !== 'function') return;
    owner[key] = new Proxy(value, {
      apply: (target, self, args) => (report(name), apply(target, self, args) as unknown),
      construct: (target, args, newTarget) => (report(name), construct(target, args, newTarget) as object),
    });
  };
  const watchMethods = (feature: unknown, name: string): unknown => {
    const prototype = feature && typeof feature === 'object' ? (getPrototypeOf(feature) as Owner | null) : null;
    if (!prototype || seen.has(prototype)) return feature;
    seen.add(prototype);
    for (const key of keys(prototype)) if (!methods.has(`${name}.${key}`)) watchCalls(prototype, key, `${name}.${key}`);
    return feature;
  };
  const watchOthers = (owner: Owner, list: string): void => {
    const covered = new Set(list.split(' '));
    for (const key of keys(owner)) {
      // Event handlers, and the globals that drivers add, are no features.
      if (covered.has(key) || /^on|[^a-z]/i.test(key)) continue;
      const { get, configurable } = getOwnPropertyDescriptor(owner, key) as {
        get?: () => unknown;
        configurable: boolean;
      };
      if (!configurable) continue;
      if (!get) watchCalls(owner, key, key);
      else {
        const watched = new Proxy(get, { apply: (target, self) => watchMethods(apply(target, self, []), key) });
        defineProperty(owner, key, { get: watched });
      }
    }
  };

  const globals = window as unknown as Owner;
  watchOthers(globals, lists.window);
  watchOthers(Navigator.prototype as unknown as Owner, lists.navigator);
  for (const path of lists.reported.split(' ')) {
    const steps = path.split('.');
    const key = steps.pop() as string;
    const owner = steps.reduce<Owner | undefined>((above, step) => above?.[step] as Owner | undefined, globals);
    if (owner) watchCalls(owner, key, path.replace('.prototype', ''));
  }

  const onCopy = (event: Event): unknown => event.isTrusted && report('copy');
  const add = addEventListener.bind(window);
  const listen = (): void => ['copy', 'cut'].forEach((type) => add(type, onCopy, true));
  listen();
  // `document.open()` drops all listeners.
  new MutationObserver(listen).observe(document, { childList: true });
}

/** Needs a user's activation. A page cannot empty the clipboard, so this leaves empty text in it. */
export function emptyClipboard(): boolean {
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', '');
    event.preventDefault();
  };
  addEventListener('copy', onCopy, { once: true });
  return document.execCommand('copy');
}
