// Records the files that the tester chooses. A page learns no path, so their content is sent to be kept with the test.
import type { Reporter } from './reporter';

const MOST_BYTES = 10_000_000;

/** Firefox's sandbox may not read the page's typed arrays, so the browser does the encoding. */
function base64Of(file: File): Promise<string | undefined> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.addEventListener('loadend', () => resolve((reader.result as string | null)?.replace(/^.*,|^data:$/, '')));
    reader.readAsDataURL(file);
  });
}

export class Uploads {
  private latest?: File;

  constructor(private readonly reporter: Reporter) {}

  /** For an input that is not in the document, whose events never reach the window. */
  watch(input: HTMLInputElement): void {
    if (input.files?.length && !input.isConnected) this.record(input);
    for (const type of ['input', 'change']) input.addEventListener(type, () => this.record(input), true);
  }

  record(input: HTMLInputElement): void {
    const files = [...(input.files ?? [])];
    if (files[0] && files[0] === this.latest) return;
    this.latest = files[0];
    if (input.webkitdirectory) return this.reporter.unrecorded('choosing a folder to upload');
    const named = files.map(({ name }) => ({ name }));
    const step = this.reporter.step({ kind: 'upload', files: named }, input.isConnected ? input : undefined);
    const read = async (file: File): Promise<{ name: string; base64?: string }> => ({
      name: file.name,
      base64: file.size > MOST_BYTES ? undefined : await base64Of(file),
    });
    void Promise.all(files.map(read)).then((all) => this.reporter.amend(step, { kind: 'upload', files: all }));
  }
}
