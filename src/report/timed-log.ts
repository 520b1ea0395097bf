import { shorten } from '../base/secrets';

const ENTRIES_KEPT = 2000;
const ENTRY_LENGTH = 10_000;

/** Log lines with a time and a level. Only the newest are kept, so a page that logs endlessly cannot fill memory. */
export class TimedLog {
  private readonly entries: { time: number; level: string; text: string }[] = [];
  private dropped = 0;

  add(level: string, text: string): void {
    const kept = shorten(text, ENTRY_LENGTH);
    if (this.entries.push({ time: Date.now(), level, text: kept }) <= ENTRIES_KEPT) return;
    this.entries.shift();
    this.dropped++;
  }

  toString(): string {
    const lines = this.entries.map(({ time, level, text }) => {
      return `${new Date(time).toISOString()} ${level.toUpperCase().padEnd(5)} ${text}\n`;
    });
    return (this.dropped ? `(${this.dropped} earlier entries were dropped)\n` : '') + lines.join('');
  }
}
