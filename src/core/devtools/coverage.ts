// Which parts of a page's scripts and style sheets have been used, as Chrome and Edge count it.
import { DrivewrightError } from '../../errors';
import type { CoverageKind, CoverageOptions } from '../../protocol/devtools-channel';
import { openDevToolsFor } from './sessions';
import type { CorePage } from '../page';

export class PageCoverage {
  private readonly running = new Map<CoverageKind, () => Promise<object[]>>();

  constructor(private readonly page: CorePage) {}

  async start(kind: CoverageKind, options: CoverageOptions): Promise<void> {
    const { page } = this;
    if (this.running.has(kind)) throw new DrivewrightError(`${kind} coverage is already enabled`);
    const channel = await openDevToolsFor(page.context, page, '`page.coverage`');
    const { startCoverage } =
      require('../../browsers/chromium/coverage') as typeof import('../../browsers/chromium/coverage');
    const take = await startCoverage(channel, kind, options);
    this.running.set(kind, () => take().finally(() => channel.detach()));
  }

  async stop(kind: CoverageKind): Promise<object[]> {
    const take = this.running.get(kind);
    this.running.delete(kind);
    if (!take) throw new DrivewrightError(`${kind} coverage is not enabled`);
    return take();
  }
}
