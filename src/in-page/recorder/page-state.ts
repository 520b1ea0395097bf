// What tells which page object describes the document, or what a new one should be like.
import { isElementVisible } from 'ivya/utils';
import { pageFacts } from '../generate/page-facts';
import { inOneLook } from '../memo';
import type { Request } from '../protocol';
import { configure } from '../resolve';
import { find } from './known';
import type { PageState, RecorderSettings } from './types';

export function readPageState({ dialect, known }: RecorderSettings): PageState {
  configure(dialect as Request);
  return inOneLook(() => ({
    url: location.href,
    title: document.title,
    facts: pageFacts(dialect),
    shown: known.flatMap(({ isSign, steps }, index) => (isSign && find(steps).some(isElementVisible) ? index : [])),
    ranScripts: document.readyState === 'complete' && document.scripts.length > 0,
  }));
}
