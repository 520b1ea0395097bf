// Edits to a user's files, which stay in memory until they are written.
import { formatPatch, structuredPatch } from 'diff';
import MagicString from 'magic-string';
import { accessSync, chmodSync, constants, readFileSync, realpathSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { writeAtomically } from '../../base/write-atomically';
import { FileError } from '../../errors';
import type { SourceFile } from './source-file';

/** Replaces a range of the file's text. An empty range inserts. */
export interface Edit {
  file: SourceFile;
  start: number;
  end: number;
  text: string;
}

export const editKey = ({ file, start, end, text }: Edit): string => JSON.stringify([file.path, start, end, text]);

/** Whether they want different things of the same text. */
export function collide(a: Edit, b: Edit): boolean {
  if (a.file.path !== b.file.path || editKey(a) === editKey(b)) return false;
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

export class Patch {
  /** The new text of each file that changes. */
  readonly texts = new Map<SourceFile, string>();

  /** An edit that is given twice is made once. */
  constructor(edits: Edit[]) {
    const distinct = [...new Map(edits.map((edit) => [editKey(edit), edit])).values()];
    const files = [...new Set(distinct.map(({ file }) => file))].sort((a, b) => a.path.localeCompare(b.path));
    for (const file of files) {
      const draft = new MagicString(file.text);
      for (const { start, end, text } of distinct.filter((edit) => edit.file === file)) {
        if (start === end) draft.appendLeft(start, text);
        else draft.update(start, end, text);
      }
      this.texts.set(file, draft.toString());
    }
  }

  /** A unified diff, which `git apply` takes in `folder`. */
  diff(folder: string): string {
    return [...this.texts]
      .map(([file, text]) => {
        const name = relative(folder, file.path).replaceAll(sep, '/');
        const patch = structuredPatch(`a/${name}`, `b/${name}`, file.text, text, undefined, undefined, { context: 3 });
        return formatPatch(patch, { includeIndex: false, includeUnderline: false, includeFileHeaders: true });
      })
      .join('');
  }

  /** Changes all of the files or none. It refuses if one has changed on disk since it was read. */
  write(): void {
    for (const file of this.texts.keys()) {
      accessSync(file.path, constants.W_OK);
      if (!readFileSync(file.path).equals(file.bytes))
        throw new FileError(`${file.path} was changed in the meantime, so no file was written.`);
    }
    const written: SourceFile[] = [];
    try {
      for (const [file, text] of this.texts) {
        replace(file.path, file.encode(text));
        written.push(file);
      }
    } catch (error) {
      for (const file of written) replace(file.path, file.bytes);
      throw error;
    }
  }
}

/** A link stays a link, and the file keeps its permissions. */
function replace(path: string, bytes: Buffer): void {
  const target = realpathSync(path);
  const { mode } = statSync(target);
  writeAtomically(target, bytes);
  chmodSync(target, mode);
}
