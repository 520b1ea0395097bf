// Collects the DOM nodes in a request's steps and arguments, so that they are sent along with it.
import { LocatorError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import { ProtocolError } from '../../protocol/classify-error';
import type { CoreFrame } from '../frame';
import { CoreHandle } from '../handles/handle';
import { ELEMENTS, type ElementLike } from './js-source';

/** An element, identified by its WebDriver id. */
export class ElementId implements ElementLike {
  constructor(private readonly id: string) {}

  getId(): Promise<string> {
    return Promise.resolve(this.id);
  }
}

/** The element handle that the steps start from, if they have to use that exact node. */
export function pinnedNode(steps: Step[]): CoreHandle | undefined {
  const first = steps[steps[0]?.kind === 'root' ? 1 : 0];
  return first?.kind === 'element' && first.exact && first.node instanceof CoreHandle ? first.node : undefined;
}

export class SentNodes {
  readonly elements: ElementLike[] = [];
  private readonly handles: CoreHandle[] = [];

  constructor(
    private readonly frame: CoreFrame,
    private readonly steps: Step[],
  ) {
    pinnedNode(steps)?.requireAlive();
  }

  /**
   * The source that refers to a node. With BiDi, it is passed by id to the engine's sandbox. Without, it is looked up
   * in the page's realm, since the driver refuses the id of a detached node.
   */
  readonly refer = (value: object): string | undefined => {
    if (value instanceof CoreHandle) {
      if (value.isGone || value.host !== this.frame) return 'void 0';
      this.handles.push(value);
      if (!this.frame.page.browser.hasBidi) return value.lookUp(true);
    } else if (!(value instanceof ElementId)) return undefined;
    return `${ELEMENTS}[${this.elements.push(value) - 1}]`;
  };

  /** A `catch` handler that stops a call from retrying with a node that the browser no longer knows. */
  readonly refused = (error: unknown): never => {
    const code = error instanceof ProtocolError ? error.code : '';
    if (code === 'no such node') for (const handle of this.handles) handle.lose();
    if (code === 'stale element reference' && pinnedNode(this.steps))
      throw new LocatorError('Element is not attached to the DOM');
    throw error;
  };
}
