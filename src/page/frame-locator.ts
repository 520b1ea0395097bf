import type { Locator } from './locator';
import { LocatorRoot } from './locator-root';
import { extend } from './query';

/** The inside of an `<iframe>`. Like a locator, it is found anew at each use. */
export class FrameLocator extends LocatorRoot {
  /** @internal */
  constructor(private readonly element: Locator) {
    super(element.tab, extend(element.query, { steps: [{ kind: 'frame' }], text: 'contentFrame()' }));
  }

  /** The `<iframe>` element itself. */
  owner(): Locator {
    return this.element;
  }

  first(): FrameLocator {
    return this.element.first().contentFrame();
  }

  last(): FrameLocator {
    return this.element.last().contentFrame();
  }

  nth(index: number): FrameLocator {
    return this.element.nth(index).contentFrame();
  }

  toString(): string {
    return this.query.text;
  }
}
