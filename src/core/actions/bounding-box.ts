import type { Rect, Step } from '../../in-page/protocol';
import type { Call } from '../calls/call';
import { toTop } from '../engine/frames';
import { attempt } from '../engine/operate';
import { NotYet, retry } from '../calls/retry';

export function boundingBox(call: Call, steps: Step[]): Promise<Rect | null> {
  return retry(call, async () => {
    const read = await attempt(call, steps, 'read', { property: 'box', previous: '[]' });
    if (read instanceof NotYet) return new NotYet('');
    const box = read.value[0] as Rect | null;
    if (!box || !read.owners.length) return box;
    const start = await toTop(call.page, read.owners, box);
    const end = await toTop(call.page, read.owners, { x: box.x + box.width, y: box.y + box.height });
    if (start instanceof NotYet || end instanceof NotYet) return new NotYet('no frame matches');
    const [width, height] = [Math.abs(end.x - start.x), Math.abs(end.y - start.y)];
    return { x: Math.min(start.x, end.x), y: Math.min(start.y, end.y), width, height };
  });
}
