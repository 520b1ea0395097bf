// Hides desktop behaviour from a page, where the browser has no switch to turn it off.

/** Makes a page act as if its tab were in front. It runs in the page's realm, before the page's scripts. */
export function stayInFront(): void {
  const { prototype } = Document;
  const native = Object.getOwnPropertyDescriptors(prototype);
  let isLeaving = false;
  for (const [name, shown] of [
    ['hidden', false],
    ['visibilityState', 'visible'],
  ] as const) {
    const own: PropertyDescriptor = native[name];
    Object.defineProperty(prototype, name, {
      get(this: Document): unknown {
        return this === document && !isLeaving ? shown : own.get?.call(this);
      },
    });
  }
  const isTop = window === top;
  if (isTop) {
    prototype.hasFocus = function hasFocus(): boolean {
      return this === document || !!native.hasFocus.value?.call(this);
    };
  }

  // When the window loses the focus, the active element gets its events and stays the active element.
  const suppressed = { blur: new WeakSet<EventTarget>(), focusout: new WeakSet<EventTarget>() };
  const isOfWindow = ({ target }: Event): boolean => {
    const active = document.activeElement;
    if (target !== window && target !== document) return target === active;
    return !active?.matches('iframe, frame, object, embed') && !active?.shadowRoot?.activeElement?.matches('iframe');
  };
  const shouldHide = (event: Event): boolean => {
    const { type } = event;
    const target = event.target as EventTarget;
    if (type === 'pagehide' || type === 'pageshow') isLeaving = type === 'pagehide';
    if (type === 'focus' || type === 'focusin') {
      const isReturn = suppressed[type === 'focus' ? 'blur' : 'focusout'].delete(target);
      return isReturn && !(event as FocusEvent).relatedTarget;
    }
    if (type !== 'blur' && type !== 'focusout') return false;
    if ((event as FocusEvent).relatedTarget || !isOfWindow(event)) return false;
    return !!suppressed[type].add(target);
  };
  // `visibilitychange` has to pass, because the browser's own BiDi waits for it.
  const filter = (event: Event): unknown => event.isTrusted && shouldHide(event) && event.stopImmediatePropagation();
  const types = ['pagehide', 'pageshow', ...(isTop ? ['blur', 'focusout', 'focus', 'focusin'] : [])];
  const add = addEventListener.bind(window);
  const listen = (): void => types.forEach((type) => add(type, filter, true));
  listen();
  // `document.open()` drops all listeners.
  new MutationObserver(listen).observe(document, { childList: true });
}

/** Cancels navigations to external protocols, whose dialog would take all of the tab's input. */
export function openNoPrograms(): void {
  type Navigate = Event & { destination: { url: string } };
  (window as { navigation?: EventTarget }).navigation?.addEventListener('navigate', (event) => {
    if (
      !/^(https?|file|filesystem|data|blob|about|javascript|mailto|view-source|chrome[\w-]*|edge):/.test(
        (event as Navigate).destination.url,
      )
    )
      event.preventDefault();
  });
}
