import type { CorePage } from '../page';

/** An event of a page. The context's listeners are called first, and then the page's own. */
export class PageEvent<T = void> {
  private readonly listeners = new Set<{ page?: CorePage; callback(value: T, page: CorePage): unknown }>();

  /** Listens in one page or, without one, in all. Returns the function that stops listening. */
  on(page: CorePage | undefined, callback: (value: T, page: CorePage) => unknown): () => void {
    const listener = { page, callback };
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  hasListeners(page: CorePage): boolean {
    return [...this.listeners].some((listener) => !listener.page || listener.page === page);
  }

  /** With `contextOnly`, the page's own listeners are left out. */
  emit(page: CorePage, value: T, { contextOnly = false } = {}): void {
    if (!this.listeners.size || page.context.scope.isClosed) return;
    const listeners = [...this.listeners];
    for (const wanted of contextOnly ? [undefined] : [undefined, page]) {
      for (const listener of listeners) if (listener.page === wanted) listener.callback(value, page);
    }
  }
}
