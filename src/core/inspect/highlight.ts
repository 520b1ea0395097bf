import { hideHighlight, showHighlight } from '../../in-page/scripts/picker';
import { ask } from '../engine/client';
import { enterFrames } from '../engine/frames';
import type { CoreLocator } from '../locators/locator';
import type { CorePage } from '../page';
import { PageDocument } from '../engine/page-document';
import { NotYet } from '../calls/retry';

export type HighlightStyle = string | Record<string, string | number>;

interface Drawing {
  style?: HighlightStyle;
  /** Names these boxes, so that they can be removed. By default, the locator does. */
  group?: string;
  /** Scrolls the first match into view. */
  reveal?: boolean;
}

const MOST_BOXES = 200;

function toCss(style: HighlightStyle = ''): string {
  if (typeof style === 'string') return style;
  const property = (name: string): string =>
    name.startsWith('--') ? name : name.replace(/[A-Z]/g, '-$&').toLowerCase();
  return Object.entries(style)
    .map(([name, value]) => `${property(name)}: ${value}`)
    .join('; ');
}

/** Highlights the current matches, without waiting. Resolves to whether anything matched. */
export async function highlight(locator: CoreLocator, { style, group, reveal }: Drawing = {}): Promise<boolean> {
  const { page, query } = locator;
  const route = await enterFrames(page, query.steps);
  const found = route instanceof NotYet ? route : await ask(page, route.place, 'elements', { all: true });
  if (route instanceof NotYet || found instanceof NotYet) return false;
  const drawing = { group: group ?? query.text, label: query.text, style: toCss(style), reveal };
  await PageDocument.of(route.place.frame).run(showHighlight, drawing, found.refs.slice(0, MOST_BOXES));
  return found.refs.length > 0;
}

/** Without a group, every highlight of the page goes. */
export async function removeHighlight(page: CorePage, group?: string): Promise<void> {
  const remove = async (document: PageDocument): Promise<void> => {
    await Promise.all((await document.run(hideHighlight, group ?? null)).frames.map(remove));
  };
  await remove(PageDocument.top(page));
}
