// Chromium leaves files from disk out of the request bodies that it reports. So we remember which files the test chose,
// and read their bytes ourselves. https://github.com/microsoft/playwright/issues/6479
import type { EventEmitter } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { log } from '../../base/log';
import type { ConnectionEvents } from '../../protocol/connection';

export interface ChosenFile {
  path: string;
  /** The file's name as it appears in a multipart form. */
  name: string;
  /** The frame whose input was given the file. */
  frame: string;
  wasSent: boolean;
}

/** Selenium's `sendKeys` does not say which frame it is for, so its files stay until a tab is blank or closed. */
const OF_DRIVER = '';

/** `sendKeys` also types text, which may look like the path of a folder. */
const isFile = (text: string): boolean => isAbsolute(text) && existsSync(text) && statSync(text).isFile();

/** A multipart form escapes only these three characters in a file name. */
const asInForm = (name: string): string => name.replace(/["\r\n]/g, encodeURIComponent);

/** A folder stands for its files, which are named by their path from its parent. */
function filesAt(path: string): Pick<ChosenFile, 'path' | 'name'>[] {
  if (!statSync(path).isDirectory()) return [{ path, name: asInForm(basename(path)) }];
  return readdirSync(path, { recursive: true, encoding: 'utf8' })
    .map((inner) => join(path, inner))
    .filter((each) => statSync(each).isFile())
    .map((each) => ({ path: each, name: asInForm(relative(dirname(path), each).replaceAll(sep, '/')) }));
}

export class ChosenFiles {
  private files: ChosenFile[] = [];

  constructor(events: EventEmitter<ConnectionEvents>, isTab: (frame: string) => boolean) {
    const forget = (gone: string): void => {
      this.files = this.files.filter(({ frame }) => frame !== gone);
    };
    events.on('navigated', (frame, url, isNewDocument) => {
      if (isNewDocument) forget(frame);
      if (url === 'about:blank' && isTab(frame)) forget(OF_DRIVER);
    });
    events.on('frameDetached', forget).on('tabClosed', (tab) => [tab, OF_DRIVER].forEach(forget));
    events.on('driverCommand', ({ path, data }) => {
      if (/^\/element\/.*\/value$/.test(path)) this.add(OF_DRIVER, String(data?.text).split('\n').filter(isFile));
    });
  }

  /** The files that the open documents have been given so far. */
  get all(): readonly ChosenFile[] {
    return this.files;
  }

  add(frame: string, paths: string[]): void {
    try {
      const added = paths.flatMap(filesAt).map((file) => ({ ...file, frame, wasSent: false }));
      const names = new Set(added.map(({ name }) => name));
      // Keep an earlier file of the same name until it has been sent, since the page may still send it.
      this.files = [...this.files.filter(({ name, wasSent }) => !wasSent || !names.has(name)), ...added];
    } catch (error) {
      log.api.dropped('what is no file on this machine cannot be read later either')(error);
    }
  }
}
