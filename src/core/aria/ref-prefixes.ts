// The `f2` in a ref such as `f2e5` numbers the document, in the order in which this page's snapshots saw them.
import type { CoreFrame } from '../frame';
import type { CorePage } from '../page';
import type { Realm } from '../realm';

const IN_A_FRAME = /^\s*aria-ref=f(\d+)e\d+/;

export class RefPrefixes {
  private readonly documents: Realm[] = [];

  constructor(private readonly page: CorePage) {}

  /** The prefix for a frame's document. Each document after the first has its own, so old refs do not match in it. */
  of(frame: CoreFrame): string {
    const unknown = this.page.frames
      .map((each) => each.realm('engine'))
      .filter((realm) => !this.documents.includes(realm));
    this.documents.push(...unknown);
    const number = this.documents.indexOf(frame.realm('engine'));
    return number ? `f${number}` : '';
  }

  /** The frame to search, if the selector starts with a ref that has a prefix. */
  frameFor(selector: string): CoreFrame | undefined {
    return this.documents[Number(IN_A_FRAME.exec(selector)?.[1])]?.frame;
  }
}
