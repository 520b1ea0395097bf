import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { decodeText } from '../../base/decode-text';
import { log } from '../../base/log';
import { FileError } from '../../errors';
import { strategyNamed } from '../../model/locator-file/strategies';

const notSource = /^(\.|node_modules$|dist$|test-results$|allure-(results|report)$)/;

/** A path that names a file is taken as it is. In a folder, other YAML files are `skipped`. */
export function findLocatorFiles(roots: string[]): { files: string[]; skipped: string[] } {
  const files = new Set<string>();
  const skipped: string[] = [];
  for (const root of roots) {
    if (!isFolder(root)) files.add(normalize(root));
    else {
      for (const file of yamlFilesIn(root)) {
        if (holdsLocators(file)) files.add(file);
        else skipped.push(file);
      }
    }
  }
  return { files: [...files], skipped };
}

export const isFolder = (path: string): boolean => !!statSync(path, { throwIfNoEntry: false })?.isDirectory();

export const noLocatorFiles = (paths: string[]): FileError =>
  new FileError(
    `No locator files in ${paths.join(', ') || 'this folder'}. Name a YAML file with lines such as search box: "id==kw".`,
  );

function yamlFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((item) => {
      const path = join(folder, item.name);
      if (item.isDirectory()) return notSource.test(item.name) ? [] : yamlFilesIn(path);
      return /\.ya?ml$/i.test(item.name) ? [path] : [];
    })
    .sort();
}

function holdsLocators(path: string): boolean {
  if (/locator/i.test(path)) return true;
  try {
    // The marks that we look for are ASCII, so one code page serves for every file.
    const text = decodeText(path, readFileSync(path), { encoding: 'latin1' });
    const starts = text.matchAll(/^[^#\n:]+:[^!-~\n]*["']?([\w -]{1,30})==?/gm);
    return [...starts].some(([start, word = '']) => strategyNamed(word) ?? /^\S.*["']\w+==$/.test(start));
  } catch (error) {
    log.api.dropped('the check of a file that needs --encoding says so')(error);
    return error instanceof FileError;
  }
}

/** The readers' advice names the option as code takes it. */
export const withEncodingFlag = ({ message }: FileError): FileError =>
  new FileError(message.replace(/\{ encoding: '(.+)' \}/, '--encoding $1'));
