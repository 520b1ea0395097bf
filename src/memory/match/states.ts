// A locator such as `li.completed` or `.alert-success` asks for a state. An element without it is a bug, and no successor.
import { STATES, TONES } from './vocabulary';
import { plainWords } from './words';

/** Classes, pseudo-classes, attribute tests and the options of `getByRole`. Ids, names and texts say nothing of a state. */
const ASKING =
  /(?<![\w'"]\s)(?<!By)\.[a-z][\w-]*(?![\w(-])|:[a-z]+\b|\[@?(?:aria-|data-(?!test)|class|disabled|checked|open|selected)[^\]]*\]|contains\(@class,[^)]*\)|\b\w+: (?:true|false)|className\([^)]*\)/gi;

/** The states that a link's code asks for. `isControl` says that its element is one, whose colour is no state. */
export function statesAskedBy(code: string, isControl: boolean): string[] {
  const words = (code.match(ASKING) ?? []).flatMap((part) => {
    // `.open-dialog` and `.close-button` name what a control does.
    const isName =
      isControl && /^\.(?!is-|has-)[a-z]+[-_]/i.test(part) && !/[-_](active|selected|current|disabled)$/.test(part);
    return isName ? [] : plainWords(part);
  });
  const states = words.flatMap((word) => STATES.get(word) ?? []);
  return [...new Set(states)].filter((state) => !(isControl && TONES.has(state)));
}
