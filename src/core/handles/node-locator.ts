import type { CoreFrame } from '../frame';
import { CoreLocator } from '../locators/locator';
import type { Query } from '../locators/query';
import type { CoreHandle } from './handle';

/** A locator for an element handle's node, whether or not that is still in the document. */
export class NodeLocator extends CoreLocator {
  readonly frame: CoreFrame;
  /** For matchers and chains. It matches the node only while that is in the document. */
  readonly asLocator: CoreLocator;

  constructor(node: CoreHandle) {
    const frame = node.host as CoreFrame;
    const { text = 'JSHandle@node', otherwise } = node.origin ?? {};
    const root = CoreLocator.inFrame(frame).steps;
    super(frame.page, { steps: [...root, { kind: 'element', node, exact: true }], text });
    this.frame = frame;
    this.asLocator = new CoreLocator(frame.page, { steps: [...root, { kind: 'element', node, otherwise }], text });
  }

  /** For searching below the node, even a detached one. */
  get asRoot(): CoreLocator {
    return new CoreLocator(this.page, this.query);
  }

  override chain(link: Query): CoreLocator {
    return this.asLocator.chain(link);
  }

  override named(label: string): CoreLocator {
    return this.asLocator.named(label);
  }
}
