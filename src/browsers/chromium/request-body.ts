// A request's body as DevTools reports it: in parts, with a gap wherever the browser will read a file or a stream.
import { readFile, stat } from 'node:fs/promises';
import { LARGEST_BODY, MissingBody } from '../../protocol/network';
import type { ChosenFile } from './chosen-files';

/** `undefined` is a gap. */
export type BodyPart = Buffer | undefined;

/** The headers of a multipart form's file, at the end of the text before its bytes. */
const FILE_HEADERS = /; filename="([^"]*)"\r\nContent-Type: [^\r\n]*\r\n\r\n$/;
const BEFORE_EMPTY_FILE = /(?<=; filename="[^"]+"\r\nContent-Type: [^\r\n]*\r\n\r\n)(?=\r\n--)/;
const LONGEST_HEADERS = 8192;

const FROM_MEMORY = 'Give `setInputFiles` the file as `{ name, mimeType, buffer }`.';

/** Splits a body that was reported in one piece, without its files, into parts with a gap for each file. */
export const withGapsForFiles = (body: Buffer): BodyPart[] =>
  body
    .toString('latin1')
    .split(BEFORE_EMPTY_FILE)
    .flatMap((text) => [undefined, Buffer.from(text, 'latin1')])
    .slice(1);

async function contentOf(path: string): Promise<Buffer> {
  try {
    if ((await stat(path)).size <= LARGEST_BODY) return await readFile(path);
  } catch (cause) {
    throw new MissingBody(`its file cannot be read (${(cause as Error).message}).`, { cause });
  }
  throw new MissingBody(`its file ${path} is larger than ${LARGEST_BODY / 1e6} MB.`);
}

export class RequestBody {
  /** For each gap, the file's name in the form, and the files that it may be. */
  private readonly gaps = new Map<number, { name?: string; paths: string[] }>();

  constructor(
    private readonly parts: BodyPart[],
    chosen: readonly ChosenFile[],
  ) {
    for (const [at, part] of parts.entries()) {
      if (part) continue;
      const name = FILE_HEADERS.exec(parts[at - 1]?.subarray(-LONGEST_HEADERS).toString() ?? '')?.[1];
      const named = chosen.filter((file) => file.name === name);
      for (const file of named) file.wasSent = true;
      // If no chosen file has this name, any may be meant, since a script can send a file under another name.
      this.gaps.set(at, { name, paths: [...new Set((named.length ? named : chosen).map(({ path }) => path))] });
    }
  }

  get size(): number {
    return this.parts.reduce((total, part) => total + (part?.length ?? 0), 0);
  }

  get isEmpty(): boolean {
    return !this.size && !this.gaps.size;
  }

  /** Fills the gaps from disk. A gap without a name is a file for `XMLHttpRequest`, but a stream for `fetch`. */
  async read(resourceType: string): Promise<Buffer> {
    const filled: Buffer[] = [];
    for (const [at, part] of this.parts.entries()) filled.push(part ?? (await this.fill(at, resourceType)));
    return filled.length === 1 ? (filled[0] as Buffer) : Buffer.concat(filled);
  }

  private async fill(at: number, resourceType: string): Promise<Buffer> {
    const { name, paths: [first, ...others] = [] } = this.gaps.get(at) ?? {};
    if (name === undefined && resourceType !== 'xhr') throw new MissingBody('the browser does not show a stream.');
    const hidden = `the browser does not show the file${name === undefined ? '' : ` "${name}"`} in it`;
    if (!first) throw new MissingBody(`${hidden}, and the test has not chosen that file. ${FROM_MEMORY}`);
    const content = await contentOf(first);
    for (const other of others) {
      if (!content.equals(await contentOf(other)))
        throw new MissingBody(`${hidden}, which may be ${first} or ${other}. ${FROM_MEMORY}`);
    }
    return content;
  }
}
