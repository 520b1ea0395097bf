// Runs the two halves of the locator memory inside one test: a run that passes, and a later one on a changed page.
import type { Page } from 'drivewright';
import { mkdtempSync } from 'node:fs';
import { test as base } from './browser-test';
import { coreOf, internal } from './internals';

const REF = { file: 'shop.spec.ts', line: 1, titles: ['a test'], project: 'any' };

export class MemoryRuns {
  private historyDir = '';

  constructor(private readonly page: Page) {}

  /** Runs `body` as a test that passes, and returns what a memory of that test alone holds. */
  async remember(body: () => Promise<unknown>) {
    this.historyDir = mkdtempSync(base.info().outputPath('memory-'));
    const { locators, error } = await this.run(body, false);
    if (error) throw error;
    const remembered = internal('memory/privacy.js').redactTest(locators.remembered(), new WeakMap());
    internal('memory/store.js').remember(this.historyDir, [remembered]);
    return remembered;
  }

  /** Runs `body` as the same test in a later run. */
  async again(body: () => Promise<unknown>, { isTrial = false, titles = REF.titles } = {}) {
    const { locators, error } = await this.run(body, isTrial, titles);
    return { message: error?.message, breaks: [...locators.breaks.values()] };
  }

  private async run(body: () => Promise<unknown>, isTrial: boolean, titles = REF.titles) {
    const { worker } = coreOf(this.page).browser;
    const settings = { root: base.info().project.testDir, historyDir: this.historyDir, isTrial };
    const memory = new (internal('memory/worker-memory.js').WorkerMemory)(settings);
    const locators = new (internal('memory/test-locators.js').TestLocators)(memory, { ...REF, titles }, () => {});
    memory.test = locators;
    worker.locatorObserver = memory;
    const stopObserving = worker.instruments.add('secrets', locators.instrument);
    try {
      const error = await body().then(
        () => undefined,
        (thrown: Error) => thrown,
      );
      if (error) await locators.explainEmptyHanded();
      return { locators, error };
    } finally {
      stopObserving();
      worker.locatorObserver = undefined;
    }
  }
}

export const test = base.extend<{ memory: MemoryRuns }>({
  memory: ({ page }, use) => use(new MemoryRuns(page)),
});

export const codeOf = (finders: unknown[]): string => internal('memory/finder-code.js').codeOf(finders);

/** The first choice for each link that has to change. */
export const choicesOf = (broken: { fixes: { options: unknown[][] }[] }) =>
  broken.fixes.map(({ options }) => codeOf(options[0]));

export { expect } from 'drivewright';
