import type * as playwright from '@playwright/test';
import { copyFile, mkdir, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Recording } from '../core/capture/page-video';

/** The recording of a page whose context has `recordVideo`. The file is written when the page closes. */
export class Video implements playwright.Video {
  readonly #recording: Recording;

  constructor(recording: Recording) {
    this.#recording = recording;
  }

  path(): Promise<string> {
    return Promise.resolve(this.#recording.path);
  }

  async saveAs(path: string): Promise<void> {
    await this.#recording.saved;
    await mkdir(dirname(path), { recursive: true });
    await copyFile(this.#recording.path, path);
  }

  async delete(): Promise<void> {
    await this.#recording.saved;
    await rm(this.#recording.path, { force: true });
  }
}
