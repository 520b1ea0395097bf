// `frameLocator()` without a selector: the rest of the locator is followed in whichever one frame has a match.
import { log } from '../../base/log';
import { LocatorError } from '../../errors';
import { classify } from '../../protocol/classify-error';
import type { CoreFrame } from '../frame';
import { NotYet } from '../calls/retry';
import { ask, type Place } from './client';

/** `enter` resolves the rest of the locator, starting in the given frame. */
export async function inAnyFrame<Path extends { place: Place }>(
  top: CoreFrame,
  enter: (frame: CoreFrame) => Promise<Path | NotYet>,
): Promise<Path | NotYet> {
  const { page } = top;
  page.browser.require('frameLocator() without a selector', 'Name the <iframe>.');
  const look = async (frame: CoreFrame): Promise<Path[]> => {
    try {
      const path = await enter(frame);
      if (path instanceof NotYet) return [];
      const found = await ask(page, path.place, 'read', { property: 'present', all: true });
      return found instanceof NotYet || !found.value.length ? [] : [path];
    } catch (error) {
      if (frame === top || !(frame.scope.isClosed || classify(error) === 'changed')) throw error;
      log.api.dropped('a document that has gone has no match')(error);
      return [];
    }
  };
  // Skip frames with a pending navigation, where Chromium runs no script.
  const frames = top.withDescendants().filter((frame) => frame === top || !frame.isNavigating);
  const [path, another] = (await Promise.all(frames.map(look))).flat();
  if (another) throw new LocatorError('frameLocator() matched elements in multiple frames');
  return path ?? new NotYet('');
}
