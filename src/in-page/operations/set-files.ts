import { single, Wait, type Operation } from '../attempt';
import { controlOf, mismatch } from '../state';
import { transferOf } from '../synthetic-drag';
import { announceChange } from '../editing';

declare module '../protocol' {
  interface Operations {
    /** Sets `files`, or without them returns the input as a reference. */
    setFiles: MayEndDocument<{ count: number; folder?: boolean; files?: FileData[] }, null>;
  }
}

/** The input need not be in the document, since a page may make one just for its dialog. */
export const setFiles: Operation<'setFiles'> = ({ count, folder, files }, attempt) => {
  const element = single(attempt);
  if (!element) return new Wait('');
  const input = controlOf(element);
  if (!(input instanceof HTMLInputElement) || input.type !== 'file') throw mismatch(input, 'an <input type="file">');
  if (count > 1 && !input.multiple) throw new Error('Non-multiple file input can only accept single file');
  if (count && !!folder !== input.webkitdirectory) {
    throw new Error(folder ? 'the input takes files, not a directory' : 'the input takes a directory, not files');
  }
  if (!files) {
    attempt.refs.push(input);
    return null;
  }
  input.files = transferOf({}, files).files;
  announceChange(input);
  return null;
};
