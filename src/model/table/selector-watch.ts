// Shows the locator memory what a table's `selectors` match. The table itself reads them inside one script of its own.
import { CallSite } from '../../base/call-site';
import { log } from '../../base/log';
import { runCall } from '../../core/calls/run-call';
import { watch } from '../../core/engine/operate';
import { withOrigin } from '../../core/locators/links';
import type { CoreLocator } from '../../core/locators/locator';
import { show } from '../../core/locators/query';
import type { Step } from '../../in-page/protocol';
import type { TableSelectors } from './types';

export class SelectorWatch {
  /** A repair trial changes these in place. */
  readonly current: TableSelectors;
  private readonly unseen = new Map<keyof TableSelectors, Step[]>();

  constructor(
    private readonly root: CoreLocator,
    given: TableSelectors,
  ) {
    this.current = { ...given };
    if (!root.page.browser.worker.locatorObserver) return;
    for (const option of ['header', 'row', 'cell'] as const) {
      const value = given[option];
      const origin = { code: show(value), site: new CallSite(), option };
      if (value) this.unseen.set(option, withOrigin([{ kind: 'by', using: 'css selector', value }], origin));
    }
  }

  /** Looks at each selector after a reading of the table, until it has matched once. */
  async around<T>(read: () => Promise<T>): Promise<T> {
    if (!this.unseen.size) return read();
    const reading = read();
    await Promise.allSettled([reading]);
    const hasChanged = await this.look().catch(log.api.dropped("the table's own error says more"));
    return hasChanged ? read() : reading;
  }

  private async look(): Promise<boolean> {
    const { page } = this.root;
    const before = JSON.stringify(this.current);
    for (const [option, own] of this.unseen) {
      const steps = [...this.root.steps, ...own];
      const count = await runCall(
        page,
        { title: `count the table's ${option}s`, kind: 'read', isInner: true },
        (call) => watch(call, steps, { property: 'text', all: true }, ({ length }) => length),
      );
      const [step] = page.browser.worker.locatorObserver?.substitute(own) ?? [];
      if (step?.kind === 'by') this.current[option] = step.value;
      if (count) this.unseen.delete(option);
    }
    return JSON.stringify(this.current) !== before;
  }
}
