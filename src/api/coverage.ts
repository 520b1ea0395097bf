import type * as playwright from '@playwright/test';
import { runCall } from '../core/calls/run-call';
import { PageCoverage } from '../core/devtools/coverage';
import type { CorePage } from '../core/page';
import type { CoverageOptions } from '../protocol/devtools-channel';

type JSEntries = ReturnType<playwright.Coverage['stopJSCoverage']>;
type CSSEntries = ReturnType<playwright.Coverage['stopCSSCoverage']>;

/** Which parts of its scripts and style sheets a page has used, in Chrome and Edge. */
export class Coverage implements playwright.Coverage {
  readonly #page: CorePage;

  constructor(page: CorePage) {
    this.#page = page;
  }

  startJSCoverage(options: CoverageOptions = {}): Promise<void> {
    return this.#run('startJSCoverage', (coverage) => coverage.start('JS', options));
  }

  stopJSCoverage(): JSEntries {
    return this.#run('stopJSCoverage', (coverage) => coverage.stop('JS')) as JSEntries;
  }

  startCSSCoverage(options: Pick<CoverageOptions, 'resetOnNavigation'> = {}): Promise<void> {
    return this.#run('startCSSCoverage', (coverage) => coverage.start('CSS', options));
  }

  stopCSSCoverage(): CSSEntries {
    return this.#run('stopCSSCoverage', (coverage) => coverage.stop('CSS')) as CSSEntries;
  }

  #run<T>(method: string, body: (coverage: PageCoverage) => Promise<T>): Promise<T> {
    const spec = { title: `coverage.${method}`, kind: 'read', timeout: 0 } as const;
    return runCall(this.#page, spec, ({ page }) => body(page.part(PageCoverage)));
  }
}
