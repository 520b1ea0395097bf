// Warns when many tests need a new browser, which would otherwise only show as a much slower suite.
import { notice } from '../../base/notice';

const TESTS_REMEMBERED = 10;
const TOO_MANY = 3;

export class Replacements {
  private readonly latest: boolean[] = [];

  /** Notes how one test left the browser: clean, or with a reason to replace it. */
  note(reason: string | undefined): void {
    this.latest.push(!!reason);
    if (this.latest.length > TESTS_REMEMBERED) this.latest.shift();
    const count = this.latest.filter(Boolean).length;
    if (!reason || count < TOO_MANY) return;
    notice(
      `${count} of the last ${this.latest.length} tests each cost a new browser, which makes a suite several times slower. ` +
        `The latest reason: ${reason}. DEBUG=drivewright:reset shows each one.`,
      'replaced browsers',
    );
  }
}
