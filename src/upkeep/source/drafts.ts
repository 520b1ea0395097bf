// A project's files with changes that are not on disk yet. Each change is seen by whatever is read after it.
import { existsSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeAtomically } from '../../base/write-atomically';
import { FileError } from '../../errors';
import { Patch, type Edit } from './patch';
import { SourceFile } from './source-file';
import { Sources } from './sources';

export class Drafts extends Sources {
  /** For each changed file, what is on disk. A new file has nothing there. */
  private readonly originals = new Map<string, SourceFile | undefined>();
  /** Goes up with every change. */
  version = 0;

  /** The files that have changed since the last `write`. */
  get changed(): string[] {
    return [...this.originals.keys()];
  }

  create(name: string, text: string): SourceFile {
    const path = resolve(this.folder, name);
    if (this.exists(path)) throw new FileError(`${path} exists already.`);
    this.originals.set(path, undefined);
    this.replace(new SourceFile(path, undefined, Buffer.from(text)));
    this.version++;
    return this.file(path);
  }

  apply(edits: Edit[]): void {
    for (const [file, text] of new Patch(edits).texts) {
      if (text === file.text) continue;
      if (!this.originals.has(file.path)) this.originals.set(file.path, file);
      this.replace(file.withText(text));
      this.version++;
    }
  }

  /** Writes all of the files or none, and returns their paths. */
  write(): string[] {
    const { changed } = this;
    const edits = [...this.originals.values()].flatMap((file) =>
      file ? { file, start: 0, end: file.text.length, text: this.file(file.path).text } : [],
    );
    const created: string[] = [];
    try {
      for (const path of changed.filter((one) => !this.originals.get(one))) {
        if (existsSync(path)) throw new FileError(`${path} was created in the meantime, so no file was written.`);
        writeAtomically(path, this.file(path).bytes);
        created.push(path);
      }
      new Patch(edits).write();
    } catch (error) {
      for (const path of created) rmSync(path, { force: true });
      throw error;
    }
    this.originals.clear();
    return changed;
  }
}
