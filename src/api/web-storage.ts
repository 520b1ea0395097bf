import type * as playwright from '@playwright/test';
import { runCall } from '../core/calls/run-call';
import { evaluate } from '../core/engine/evaluate';
import type { CorePage } from '../core/page';
import { useStorage, type StorageItem, type StorageUse } from '../in-page/scripts/storage';

/** The `localStorage` or `sessionStorage` of the origin that a page is at. */
export class WebStorage implements playwright.WebStorage {
  readonly #page: CorePage;
  readonly #area: StorageUse['area'];

  constructor(page: CorePage, area: StorageUse['area']) {
    this.#page = page;
    this.#area = area;
  }

  items(): Promise<StorageItem[]> {
    return this.#use('items');
  }

  getItem(name: string): Promise<string | null> {
    return this.#use('getItem', name);
  }

  setItem(name: string, value: string): Promise<void> {
    return this.#use('setItem', name, value);
  }

  removeItem(name: string): Promise<void> {
    return this.#use('removeItem', name);
  }

  clear(): Promise<void> {
    return this.#use('clear');
  }

  #use<R>(method: StorageUse['method'], ...args: string[]): Promise<R> {
    const arg = { area: this.#area, method, args };
    return runCall(this.#page, { title: `${this.#area}.${method}`, kind: 'read' }, (call) =>
      evaluate<R>(call, { fn: useStorage, arg }),
    );
  }
}
