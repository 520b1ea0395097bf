// The parts of Playwright's API that Drivewright lacks fail with their name and what to use instead.
import { UnsupportedError } from '../errors';

export function refuse(member: string, alternative: string): never {
  throw new UnsupportedError(`\`${member}\``, alternative);
}
