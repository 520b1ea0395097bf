// A driver counts clicks by the clock, and sends each only when the page has dealt with the last. So a page that is slow
// over the first click of a double click would get two single ones. A late click is therefore kept from the page, and the
// whole series is sent again, of which the page hears only what it has not had.

/** Chromium's driver allows 500 ms from one press to the next, and Firefox 640. */
const GAP_MS = 450;

export class ClickSeries {
  /** If a press came too late: how many the page has had. */
  brokenAfter?: number;
  private presses = 0;
  private lastPressAt = 0;

  /** The page has had `heard` clicks of this series already. */
  constructor(private readonly heard: number) {}

  /** Whether the page may hear this event. */
  admits({ type, timeStamp }: Event): boolean {
    if (type === 'pointerdown') {
      if (this.presses && timeStamp - this.lastPressAt > GAP_MS)
        this.brokenAfter ??= Math.max(this.presses, this.heard);
      this.presses++;
      this.lastPressAt = timeStamp;
    }
    return !this.brokenAfter && (!this.heard || this.presses > this.heard);
  }
}
