import { readFile } from 'node:fs/promises';
import { decodeText } from '../../base/decode-text';
import { DrivewrightError } from '../../errors';
import { appendTag, type Tag } from '../../in-page/scripts/add-tag';
import type { Call } from '../calls/call';
import type { CoreHandle } from '../handles/handle';
import { evaluateHandle } from '../handles/values';

export async function addTag(call: Call, { kind, url, path, content, type }: Tag): Promise<CoreHandle> {
  if (!url && !path && content === undefined) throw new DrivewrightError('it needs `url`, `path` or `content`');
  const text = path ? decodeText(path, await readFile(path)) : content;
  // Stack traces and coverage then name the file.
  const name = `sourceURL=${path?.replace(/[\r\n*]/g, '')}`;
  const named =
    !path || /json/.test(type ?? '') ? text : kind === 'script' ? `${text}\n//# ${name}` : `${text}\n/*# ${name}*/`;
  return evaluateHandle(call, { fn: appendTag, arg: { kind, url, content: named, type } });
}
