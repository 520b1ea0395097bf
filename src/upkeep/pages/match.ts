import type { Locator } from '../../api/public-types';
import { log } from '../../base/log';
import { LocatorError } from '../../errors';
import type { Member } from './build';

/** How many elements it matches now. One that the page refuses matches none. */
export async function countOf(locator: () => Locator): Promise<number> {
  try {
    return await locator().count();
  } catch (error) {
    if (!(error instanceof LocatorError)) throw error;
    return log.api.dropped('a test that uses this locator reports its mistake')(error) ?? 0;
  }
}

/** The public fields that match the one element of `target`, and no other. */
export async function membersMatching(members: Member[], target: Locator): Promise<Member[]> {
  const found: Member[] = [];
  for (const member of members) {
    const { locator, isPublic } = member;
    if (!locator || !isPublic || (await countOf(() => locator)) !== 1) continue;
    if (await countOf(() => locator.and(target))) found.push(member);
  }
  return found;
}
