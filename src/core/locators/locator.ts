// The state behind one Locator or FrameLocator: a page, and the steps to follow in it.
import { CallSite } from '../../base/call-site';
import { LocatorError } from '../../errors';
import type { Step } from '../../in-page/protocol';
import { functionSource } from '../engine/js-source';
import type { CoreFrame } from '../frame';
import { withOrigin } from './links';
import { visibleAfter, visibleBeforeIndexes } from './only-visible';
import type { CorePage } from '../page';
import { byAttribute, EVERYTHING, extend, show, showCall, textLiteral, type Query, type TextPattern } from './query';
import { RefPrefixes } from '../aria/ref-prefixes';
import { testIdAttributeOf } from './selector-engines';

export interface Filters {
  has?: CoreLocator;
  hasNot?: CoreLocator;
  hasText?: TextPattern;
  hasNotText?: TextPattern;
  visible?: boolean;
}

const entersFrame = ({ kind }: Step): boolean => kind === 'frame' || kind === 'root';

/** The selector part that Playwright's own tools write for entering a frame. */
const ENTER_FRAME = /\s*>>\s*internal:control=enter-frame\s*>>\s*/;

/** Enough for our own frames (14 for `page.click()`), the line that makes a link, and the helpers that call that line. */
const LINK_FRAMES = 20;

export class CoreLocator {
  /** Without a query, the locator matches the whole page. */
  constructor(
    readonly page: CorePage,
    readonly query: Query = EVERYTHING,
  ) {}

  /** A locator for the frame's whole document. */
  static inFrame({ page, parent, id }: CoreFrame): CoreLocator {
    return new CoreLocator(page, parent ? { steps: [{ kind: 'root', frame: id }], text: '' } : EVERYTHING);
  }

  /** A locator that searches this frame and every frame inside it. */
  static inAnyFrame({ page, id }: CoreFrame): CoreLocator {
    return new CoreLocator(page, { steps: [{ kind: 'root', frame: id, orBelow: true }], text: 'frameLocator()' });
  }

  get steps(): Step[] {
    const { steps } = this.query;
    return this.findsOnlyVisible ? [...visibleBeforeIndexes(steps), ...visibleAfter(steps)] : steps;
  }

  /** Whether the `locateOnlyVisible` option applies. It does not to calls that take a selector. */
  private get findsOnlyVisible(): boolean {
    return !!this.page.context.modes.locateOnlyVisible && !this.query.isPlainSelector;
  }

  /** How steps and errors name it. */
  get title(): string {
    const { label, text } = this.query;
    return label ? `${JSON.stringify(label)} (${text})` : text;
  }

  chain(link: Query): CoreLocator {
    // A selector that enters a frame is followed in pieces, none of which could be replaced by itself.
    const isTraced = this.page.browser.worker.locatorObserver && !link.steps.some(({ kind }) => kind === 'frame');
    const steps = isTraced ? withOrigin(link.steps, { code: link.text, site: new CallSite(LINK_FRAMES) }) : link.steps;
    return new CoreLocator(this.page, extend(this.query, { ...link, steps }));
  }

  select(selector: string): CoreLocator {
    const steps = String(selector)
      .split(ENTER_FRAME)
      .flatMap((part): Step[] => [{ kind: 'frame' }, { kind: 'selector', selector: part }]);
    const frame = this.query.steps.length ? undefined : this.page.part(RefPrefixes).frameFor(selector);
    const start: Step[] = frame?.parent ? [{ kind: 'root', frame: frame.id }] : [];
    return this.chain({ steps: [...start, ...steps.slice(1)], text: showCall('locator', selector) });
  }

  /** What `inner` matches inside this. */
  around(inner: CoreLocator): CoreLocator {
    const { text, label } = inner.query;
    const [first, ...rest] = inner.query.steps;
    if (first?.kind === 'root' && JSON.stringify(first) !== JSON.stringify(this.steps[0]))
      throw new LocatorError(`${text} is in another frame than ${this.query.text || 'the page'}`);
    const steps = first?.kind === 'root' ? rest : inner.query.steps;
    return this.chain({
      steps: steps.some(entersFrame) ? steps : [{ kind: 'inside', steps }],
      text: `locator(${text})`,
      label,
    });
  }

  byTestId(testId: TextPattern): CoreLocator {
    return this.chain(byAttribute('TestId', testIdAttributeOf(this.page.context), testId));
  }

  nth(index: number, text = showCall('nth', index)): CoreLocator {
    if (!Number.isInteger(index)) throw new LocatorError(`nth() takes a whole number, but got ${show(index)}`);
    return this.chain({ steps: [{ kind: 'nth', index }], text });
  }

  combine(kind: 'and' | 'or', other: CoreLocator): CoreLocator {
    return this.chain({ steps: [{ kind, steps: this.stepsInSameFrame(other) }], text: `${kind}(${other.query.text})` });
  }

  /** This locator as `page.click(selector)` and similar calls use it, where `locateOnlyVisible` does not apply. */
  asPlainSelector(): CoreLocator {
    return new CoreLocator(this.page, { ...this.query, isPlainSelector: true });
  }

  visible(): CoreLocator {
    return this.chain({ steps: [{ kind: 'selector', selector: 'visible=true' }], text: 'visible()' });
  }

  filter(filters: Filters): CoreLocator {
    const { has, hasNot, hasText, hasNotText, visible } = filters;
    const steps: Step[] = [];
    const keep = (selector: string): number => steps.push({ kind: 'selector', selector });
    if (hasText) keep(`internal:has-text=${textLiteral(hasText)}`);
    if (hasNotText) keep(`internal:has-not-text=${textLiteral(hasNotText)}`);
    if (has) steps.push({ kind: 'has', steps: this.stepsInSameFrame(has) });
    if (hasNot) steps.push({ kind: 'hasNot', steps: this.stepsInSameFrame(hasNot) });
    if (visible !== undefined) keep(`visible=${!!visible}`);
    const shown = Object.entries(filters)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}: ${value instanceof CoreLocator ? value.query.text : show(value)}`);
    return steps.length ? this.chain({ steps, text: `filter({ ${shown.join(', ')} })` }) : this;
  }

  contentFrame(): CoreLocator {
    return this.chain({ steps: [{ kind: 'frame' }], text: 'contentFrame()' });
  }

  named(label: string): CoreLocator {
    return new CoreLocator(this.page, { ...this.query, label });
  }

  /** What `find` returns for each match. It runs in the page, so it must be self-contained. */
  derive<Arg>(text: string, find: (element: Element, arg: Arg) => Element[], arg: Arg): CoreLocator {
    return this.chain({ steps: [{ kind: 'script', fn: functionSource(find), arg }], text });
  }

  /** The steps of `other` inside the frame that both are in. */
  private stepsInSameFrame(other: CoreLocator): Step[] {
    if (other.page !== this.page) throw new LocatorError("Expected a locator of the same page, got another page's");
    const framesOf = ({ query: { steps } }: CoreLocator): Step[] =>
      steps.slice(0, steps.findLastIndex(entersFrame) + 1);
    const frames = framesOf(other);
    if (frames.length && JSON.stringify(frames) !== JSON.stringify(framesOf(this))) {
      throw new LocatorError(`${other.query.text} is in another frame than ${this.query.text}`);
    }
    return other.query.steps.slice(frames.length);
  }
}
