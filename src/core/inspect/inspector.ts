// Drives the locator picker and the pause toolbar. It polls each document of the page, so it survives navigations.
import { log } from '../../base/log';
import type { Choice, Dialect, InspectorCommand, InspectorView } from '../../in-page/picker/types';
import type { Step } from '../../in-page/protocol';
import { chooseLocator, installInspector, updateInspector } from '../../in-page/scripts/picker';
import { CoreLocator } from '../locators/locator';
import type { CorePage } from '../page';
import { PageDocument } from '../engine/page-document';

export interface Picked {
  locator: CoreLocator;
  /** A line for a locator file. */
  entry: string;
  /** The frames around the element, as code. A locator file cannot name them. */
  frames?: string;
}

export interface InspectorUpdate {
  command?: InspectorCommand;
  picked?: Picked;
}

export const POLL_MS = 80;
const ANSWER_MS = 2000;

const dialectOf = ({ connection, context }: CorePage): Dialect => ({
  browser: connection.traits.engine,
  testIdAttribute: context.options.testIdAttribute,
});

/** Builds the locator for a picked element, including the frames around it. */
async function locate(page: CorePage, document: PageDocument, choice: Choice): Promise<Picked> {
  const steps: Step[] = [{ kind: 'selector', selector: choice.selector }];
  let frames = '';
  for (let inner = document; inner.parent; inner = inner.parent) {
    const { value: owner } = await inner.parent.run(chooseLocator, dialectOf(page), inner.frame.path.slice(-1));
    steps.unshift({ kind: 'selector', selector: owner.selector }, { kind: 'frame' });
    frames = `${owner.code}.contentFrame().${frames}`;
  }
  return {
    locator: new CoreLocator(page, { steps, text: frames + choice.code }),
    entry: choice.entry,
    frames: frames.slice(0, -1) || undefined,
  };
}

export async function bestLocator(page: CorePage, document: PageDocument, element: string): Promise<Picked> {
  return locate(page, document, (await document.run(chooseLocator, dialectOf(page), [element])).value);
}

export function describePick({ locator, entry, frames }: Picked): string[] {
  return [`page.${locator.query.text}`, frames ? `${entry} # inside page.${frames}` : entry];
}

export class Inspector {
  /** What documents have reported since the last `poll` returned, so that a late reply is not lost. */
  private unread: InspectorUpdate = {};

  constructor(private readonly page: CorePage) {}

  async poll(view: InspectorView): Promise<InspectorUpdate> {
    await this.visit(PageDocument.top(this.page), view);
    const { unread } = this;
    this.unread = {};
    return unread;
  }

  async close(): Promise<void> {
    if (!this.page.scope.isClosed) await this.visit(PageDocument.top(this.page), null);
  }

  private async visit(document: PageDocument, view: InspectorView | null): Promise<void> {
    if (await document.hasDialog()) return;
    const updating = this.update(document, view).catch(log.trace.dropped('the next poll finds the new document'));
    if (!(await document.answers(updating, ANSWER_MS))) return;
    await Promise.all(
      ((await updating) ?? []).map((frame) => this.visit(frame, view && { isPicking: view.isPicking })),
    );
  }

  private async update(document: PageDocument, view: InspectorView | null): Promise<PageDocument[]> {
    let { value, frames } = await document.run(updateInspector, view);
    if (!value && view) {
      await document.run(installInspector, dialectOf(this.page));
      ({ value, frames } = await document.run(updateInspector, view));
    }
    if (value?.picked) this.unread.picked = await locate(this.page, document, value.picked);
    if (value?.command) this.unread.command = value.command;
    return frames;
  }
}
