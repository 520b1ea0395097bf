// For a runner whose format we may not know: a picture in each step, which its trace takes as an attachment.
import type { TestInfo } from '@playwright/test';
import { redact } from '../base/secrets';
import type { CallKind, Instrument } from '../core/calls/instruments';
import { takeFrame } from './take-frame';

const PICTURED: CallKind[] = ['action', 'navigation', 'assertion'];

export function stepPictures({ attachments }: TestInfo): Instrument {
  return (call, run) =>
    run().finally(async () => {
      if (!PICTURED.includes(call.kind) || call.page.scope.isClosed) return;
      const frame = await takeFrame(call.page);
      if (!frame) return;
      // Reporters get an attachment as it is pushed, and the trace as its step ends. So only the trace gets this body.
      const attachment: TestInfo['attachments'][number] = {
        name: redact(call.title),
        contentType: `image/${frame.type}`,
      };
      attachments.push(attachment);
      attachment.body = frame.image;
    });
}
