import { UnsupportedError } from '../../errors';
import { BidiWorkers } from '../../protocol/bidi/workers';
import { ProtocolError } from '../../protocol/classify-error';
import type { ScriptReply } from '../../protocol/script';

/** Firefox reports a worker's realm, but cannot find it when a script is sent there. */
export class FirefoxWorkers extends BidiWorkers {
  call(realm: string, source: string): Promise<ScriptReply> {
    return super.call(realm, source).catch((error: unknown) => {
      if (!(error instanceof ProtocolError && error.code === 'no such frame')) throw error;
      throw new UnsupportedError('Running a script in a worker in Firefox', 'Post the worker a message from the page.');
    });
  }
}
