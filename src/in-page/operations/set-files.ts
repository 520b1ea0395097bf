import { onElement } from '../attempt';
import { controlOf, mismatch } from '../state';
import { announceChange } from './fill';

export const setFiles = onElement<'setFiles'>((element, { count, folder, files }, { refs }) => {
  const input = controlOf(element);
  if (!(input instanceof HTMLInputElement) || input.type !== 'file') throw mismatch(input, 'an <input type="file">');
  if (count > 1 && !input.multiple) throw new Error('Non-multiple file input can only accept single file');
  if (count && !!folder !== input.webkitdirectory) {
    throw new Error(folder ? 'the input takes files, not a directory' : 'the input takes a directory, not files');
  }
  if (!files) {
    refs.push(input);
    return null;
  }
  const transfer = new DataTransfer();
  for (const { name, mimeType, base64 } of files) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    transfer.items.add(new File([bytes], name, { type: mimeType }));
  }
  input.files = transfer.files;
  announceChange(input);
  return null;
});
