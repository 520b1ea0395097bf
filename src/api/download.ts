import type * as playwright from '@playwright/test';
import { createReadStream } from 'node:fs';
import { copyFile, mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Readable } from 'node:stream';
import type { CoreDownload } from '../core/events/downloads';
import { DrivewrightError } from '../errors';
import type { Page } from './page';
import type { Wrappers } from './wrappers';

const REFUSED = 'This context refuses downloads. Give it `acceptDownloads: true` to keep them.';

/** A file that a page is downloading. Reading it waits until it is whole. It is deleted when the test ends. */
export class Download implements playwright.Download {
  readonly #core: CoreDownload;
  readonly #wrap: Wrappers;

  constructor(core: CoreDownload, wrap: Wrappers) {
    this.#core = core;
    this.#wrap = wrap;
  }

  page(): Page {
    return this.#wrap.page(this.#core.page);
  }

  url(): string {
    return this.#core.url;
  }

  suggestedFilename(): string {
    return this.#core.suggestedFilename;
  }

  async failure(): Promise<string | null> {
    if (this.#core.isRefused) return REFUSED;
    return (await this.#core.file) ? null : 'canceled';
  }

  async path(): Promise<string> {
    if (this.#core.isRefused) throw new DrivewrightError(REFUSED);
    const file = await this.#core.file;
    if (!file) throw new DrivewrightError(`The download of ${this.suggestedFilename()} was canceled or broke off`);
    return file;
  }

  async saveAs(path: string): Promise<void> {
    const file = await this.path();
    await mkdir(dirname(path), { recursive: true });
    await copyFile(file, path);
  }

  async createReadStream(): Promise<Readable> {
    return createReadStream(await this.path());
  }

  async delete(): Promise<void> {
    const file = await this.#core.file;
    if (file) await rm(file, { force: true });
  }

  async cancel(): Promise<void> {
    await this.#core.cancel();
  }
}
