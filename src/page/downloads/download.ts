import { createReadStream } from 'node:fs';
import { copyFile, mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Readable } from 'node:stream';
import { DrivewrightError } from '../../errors';
import type { Page } from '../page';

export interface DownloadParts {
  page: Page;
  url: string;
  suggestedFilename: string;
  /** Resolves to the whole file on this machine, or to null if the download broke off. */
  file: Promise<string | null>;
  cancel(): Promise<unknown>;
}

/** A file that a page is downloading. Reading it waits until it is whole. It is deleted when the test ends. */
export class Download {
  /** @internal */
  constructor(private readonly parts: DownloadParts) {}

  page(): Page {
    return this.parts.page;
  }

  url(): string {
    return this.parts.url;
  }

  suggestedFilename(): string {
    return this.parts.suggestedFilename;
  }

  /** Waits for the end, and gives null if the file is whole. */
  async failure(): Promise<string | null> {
    return (await this.parts.file) ? null : 'canceled';
  }

  async path(): Promise<string> {
    const file = await this.parts.file;
    if (!file) throw new DrivewrightError(`The download of ${this.suggestedFilename()} was canceled or broke off`);
    return file;
  }

  /** Copies the file, creating folders as needed. */
  async saveAs(path: string): Promise<void> {
    const file = await this.path();
    await mkdir(dirname(path), { recursive: true });
    await copyFile(file, path);
  }

  async createReadStream(): Promise<Readable> {
    return createReadStream(await this.path());
  }

  async delete(): Promise<void> {
    const file = await this.parts.file;
    if (file) await rm(file, { force: true });
  }

  /** Stops the download, if it is still under way. */
  async cancel(): Promise<void> {
    await this.parts.cancel();
  }
}
