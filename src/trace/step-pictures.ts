// A fallback for a Playwright whose trace format we may not know: attaches a screenshot to each step.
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
      // Reporters copy an attachment when it is pushed, and the trace when its step ends, so only that gets the body.
      const attachment: TestInfo['attachments'][number] = {
        name: redact(call.title),
        contentType: `image/${frame.type}`,
      };
      attachments.push(attachment);
      attachment.body = frame.image;
    });
}
