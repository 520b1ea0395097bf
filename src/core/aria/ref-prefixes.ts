// A ref such as `f2e5` names the fifth element of the second document that an outline of this page has met.
import type { CoreFrame } from '../frame';
import type { CorePage } from '../page';
import type { Realm } from '../realm';

const IN_A_FRAME = /^\s*aria-ref=f(\d+)e\d+/;

export class RefPrefixes {
  private readonly documents: Realm[] = [];

  constructor(private readonly page: CorePage) {}

  /** The page's first document has none. A later one has its own, so that an old ref finds nothing there. */
  of(frame: CoreFrame): string {
    const unknown = this.page.frames
      .map((each) => each.realm('engine'))
      .filter((realm) => !this.documents.includes(realm));
    this.documents.push(...unknown);
    const number = this.documents.indexOf(frame.realm('engine'));
    return number ? `f${number}` : '';
  }

  /** The frame in which a selector has to begin, if it begins with a ref that names one. */
  frameFor(selector: string): CoreFrame | undefined {
    return this.documents[Number(IN_A_FRAME.exec(selector)?.[1])]?.frame;
  }
}
