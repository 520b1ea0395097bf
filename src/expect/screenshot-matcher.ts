// Takes pictures until two in a row are the same, then leaves comparing and updating to the runner.
import { expect, test, type ExpectMatcherState as State } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { targetOf } from '../api/core-of';
import { Locator } from '../api/locator';
import { Page } from '../api/page';
import { decodeText } from '../base/decode-text';
import { withCoreMask, type PageScreenshotOptions } from '../api/screenshot-options';
import { elementScreenshot, APPEARANCE_OPTIONS, pageScreenshot } from '../core/capture/screenshot';
import { NotYet, retry } from '../core/calls/retry';
import { DrivewrightError, UnsupportedError } from '../errors';
import { assert, requireSubject, type Result } from './assertion';
import { configuredFor } from './configured';

export interface MatchOptions extends Omit<PageScreenshotOptions, 'path' | 'type' | 'quality' | 'style'> {
  /** How far a pixel's colour may be off, from 0 to 1. */
  threshold?: number;
  maxDiffPixels?: number;
  maxDiffPixelRatio?: number;
  /** Style sheets that apply while the picture is taken. */
  stylePath?: string | string[];
}

const ACCEPTED = [...APPEARANCE_OPTIONS, 'threshold', 'maxDiffPixels', 'maxDiffPixelRatio', 'stylePath'];

type Name = string | readonly string[];

export const screenshotMatcher = {
  /** Compares a picture with the stored one. `--update-snapshots` stores it. */
  async toHaveScreenshot(
    this: State,
    subject: Locator | Page,
    first?: Name | MatchOptions,
    second?: MatchOptions,
  ): Result {
    const name = typeof first === 'string' || Array.isArray(first) ? (first as string | string[]) : undefined;
    const { project } = test.info();
    const configured = await configuredFor<MatchOptions>('toHaveScreenshot');
    if (configured && 'pathTemplate' in configured)
      throw new UnsupportedError('`expect.toHaveScreenshot.pathTemplate`', 'Use `snapshotPathTemplate`.');
    const options: MatchOptions = {
      animations: 'disabled',
      ...configured,
      ...(name ? second : (first as MatchOptions)),
    };
    const accepts = subject instanceof Page ? [...ACCEPTED, 'fullPage', 'clip'] : ACCEPTED;
    const assertion = { state: this, name: 'toHaveScreenshot', subject, options, accepts };
    if (!(subject instanceof Page)) requireSubject(assertion, Locator);
    if (name && !/\.png$/i.test([name].flat().join()))
      throw new DrivewrightError(`The screenshot's name must end in .png, but is "${String(name)}"`);
    if (project.ignoreSnapshots) return { pass: !this.isNot, message: () => '' };

    const sheets = await Promise.all(
      [options.stylePath ?? []].flat().map(async (path) => decodeText(path, await readFile(path))),
    );
    const shot = { ...withCoreMask(options), style: sheets.join('\n') };
    let picture: Buffer | undefined;
    const steady = await assert(assertion, (call) =>
      retry(call, async () => {
        const previous = picture;
        picture = await (subject instanceof Page
          ? pageScreenshot(call, shot)
          : elementScreenshot(call, targetOf(subject).steps, shot));
        return previous?.equals(picture) ? undefined : new NotYet('no two pictures in a row were the same');
      }),
    );
    if (steady.pass === this.isNot) return steady;

    const { threshold, maxDiffPixels, maxDiffPixelRatio } = options;
    const limits = Object.fromEntries(
      Object.entries({ threshold, maxDiffPixels, maxDiffPixelRatio }).filter(([, limit]) => limit !== undefined),
    );
    const comparing = this.isNot ? expect(picture).not : expect(picture);
    try {
      if (name) comparing.toMatchSnapshot(name, limits);
      else comparing.toMatchSnapshot(limits);
      return steady;
    } catch (error) {
      const [, ...details] = (error as Error).message.split('\n');
      const message = details.length
        ? `${steady.message()}: the pictures differ\n${details.join('\n')}`
        : (error as Error).message;
      return { pass: this.isNot, message: () => message };
    }
  },
};
