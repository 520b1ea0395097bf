// Drivers count clicks by the time between them, and send each one only after the page has handled the one before. A
// page that is slow over the first click of a double click would therefore get two single clicks. So we block a late
// click and send the whole series again, and let through only the clicks that the page has not had.

/** Chromium's driver allows 500 ms from one press to the next, and Firefox 640. */
const GAP_MS = 450;

export class ClickSeries {
  /** If a press came too late: how many the page has had. */
  brokenAfter?: number;
  private presses = 0;
  private lastPressAt = 0;

  /** The page has had `delivered` clicks of this series already. */
  constructor(private readonly delivered: number) {}

  /** Whether this event may reach the page. */
  admits({ type, timeStamp }: Event): boolean {
    if (type === 'pointerdown') {
      if (this.presses && timeStamp - this.lastPressAt > GAP_MS)
        this.brokenAfter ??= Math.max(this.presses, this.delivered);
      this.presses++;
      this.lastPressAt = timeStamp;
    }
    return !this.brokenAfter && (!this.delivered || this.presses > this.delivered);
  }
}
